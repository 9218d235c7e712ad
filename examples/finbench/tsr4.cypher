// An account's large transfers to each receiver.
MATCH (:Account {id: $id})-[e:transfer]->(dst:Account) AFTER $startTime BEFORE $endTime
WHERE e.amount > $threshold
RETURN dst.id AS dstId, count(*) AS numEdges, round(sum(e.amount), 3) AS sumAmount
ORDER BY sumAmount DESC, dstId
