MATCH (:Account {id: $id})<-[e:transfer]-(src) WHERE @window(e) AND e.amount > $threshold
WITH src, count(*) AS numEdges, sum(e.amount) AS total
RETURN src.id AS srcId, numEdges, @round[total] AS sumAmount
ORDER BY sumAmount DESC, srcId
