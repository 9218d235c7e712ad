// FinBench's TRW3: adds a guarantee, unless the guarantor then stands behind too much in loans; then it blocks both.
// It follows five guarantees at most; with *1.. it has no bound, like the specification.
CREATE RULE trw3(srcId INTEGER, dstId INTEGER, time, relation, comment, startTime, endTime, truncationLimit,
                 truncationOrder, threshold) {
  OPTIONAL MATCH (src:Person {id: $srcId}), (dst:Person {id: $dstId})
  OPTIONAL CALL (src, dst) {
    FILTER src IS NOT NULL AND NOT coalesce(src.isBlocked OR dst.isBlocked, false)
    CREATE (src)-[:guarantee {timestamp: $time, relation: $relation, comment: $comment}]->(dst)
    RETURN VALUE {
      MATCH TRUNCATING (guarantee ($truncationOrder) = $truncationLimit)
            (src)-[:guarantee*1..5]->(other:Person) AFTER $startTime BEFORE $endTime
      MATCH (other)-[:apply]->(loan:Loan)
      WITH DISTINCT loan
      RETURN round(sum(loan.loanAmount), 3)
    } AS loans
  }
  RETURN CASE loans WHEN IS NULL THEN 'skip' WHEN > $threshold THEN 'refuse' ELSE 'pass' END AS outcome, src, dst, loans
}
ON REFUSE { SET src.isBlocked = true, dst.isBlocked = true }
