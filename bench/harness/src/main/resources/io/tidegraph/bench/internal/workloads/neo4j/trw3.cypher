MATCH (src:Person {id: $srcId}), (dst:Person {id: $dstId})
OPTIONAL CALL (src, dst) {
  WITH * WHERE NOT coalesce(src.isBlocked OR dst.isBlocked, false)
  CREATE (src)-[added:guarantee {timestamp: $time, relation: $relation, comment: $comment}]->(dst)
  WITH added
  CALL (src) {
    MATCH (src) ((a)-[e:guarantee]->(b) WHERE @window(e) AND @uncut (a)-[e:guarantee]->(b)){1,5} (other)
    WITH DISTINCT other
    MATCH (other)-[:apply]->(loan)
    WITH DISTINCT loan
    RETURN sum(loan.loanAmount) AS amount
  }
  WITH added, @round[amount] > $threshold AS hit
  FOREACH (_ IN CASE WHEN hit THEN [1] END | DELETE added SET src.isBlocked = true, dst.isBlocked = true)
  RETURN CASE WHEN hit THEN 'blocked' ELSE 'committed' END AS verdict
}
RETURN coalesce(verdict, 'skipped') AS outcome
