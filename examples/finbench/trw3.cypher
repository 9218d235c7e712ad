// Adds a guarantee, unless the guarantor then stands behind too much in loans; then it blocks both persons.
// It follows five guarantees at most; trw3-unbounded.cypher has no bound, like the specification.
// No row means that an end does not exist.
MATCH (src:Person {id: $srcId}), (dst:Person {id: $dstId})
OPTIONAL CALL (src, dst) {
  FILTER NOT coalesce(src.isBlocked OR dst.isBlocked, false)
  CREATE (src)-[added:guarantee {timestamp: $time, relation: $relation, comment: $comment}]->(dst)
  LET hit = $threshold < VALUE {
    MATCH TRUNCATING (guarantee ($truncationOrder) = $truncationLimit)
          (src)-[:guarantee*1..5]->(other:Person) AFTER $startTime BEFORE $endTime
    MATCH (other)-[:apply]->(loan:Loan)
    WITH DISTINCT loan
    RETURN round(sum(loan.loanAmount), 3)
  }
  CALL (src, dst, added, hit) {
    FILTER hit
    DELETE added
    SET src.isBlocked = true, dst.isBlocked = true
  }
  RETURN CASE WHEN hit THEN 'blocked' ELSE 'committed' END AS verdict
}
RETURN coalesce(verdict, 'skipped') AS outcome
