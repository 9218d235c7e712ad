// How many accounts pay an account and are paid by it, and the ratio of the money in to the money out.
CALL () {
  MATCH TRUNCATING (transfer ($truncationOrder) = $truncationLimit)
        (:Account {id: $id})<-[e:transfer]-(src) AFTER $startTime BEFORE $endTime
  WHERE e.amount > $threshold
  RETURN count(DISTINCT src) AS numSrc, sum(e.amount) AS received
}
CALL () {
  MATCH TRUNCATING (transfer ($truncationOrder) = $truncationLimit)
        (:Account {id: $id})-[e:transfer]->(dst) AFTER $startTime BEFORE $endTime
  WHERE e.amount > $threshold
  RETURN count(DISTINCT dst) AS numDst, sum(e.amount) AS sent
}
RETURN numSrc, numDst, CASE sent WHEN 0 THEN -1.0 ELSE round(received / sent, 3) END AS inOutRatio
