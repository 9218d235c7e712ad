OPTIONAL MATCH (a:Account {id: $id})
CALL (a) {
  @kept (a)<-[e:transfer]-(src) AND e.amount > $threshold
  RETURN count(DISTINCT src) AS numSrc, sum(e.amount) AS received
}
CALL (a) {
  @kept (a)-[e:transfer]->(dst) AND e.amount > $threshold
  RETURN count(DISTINCT dst) AS numDst, sum(e.amount) AS sent
}
RETURN numSrc, numDst, CASE WHEN sent = 0 THEN -1.0 ELSE @round[received / sent] END AS inOutRatio
