MATCH (:Account {id: $id})-[e:transfer]->(dst) WHERE @window(e) AND e.amount > $threshold
WITH dst, count(*) AS numEdges, sum(e.amount) AS total
RETURN dst.id AS dstId, numEdges, @round[total] AS sumAmount
ORDER BY sumAmount DESC, dstId
