// An account's large transfers from each sender.
MATCH (:Account {id: $id})<-[e:transfer]-(src:Account) AFTER $startTime BEFORE $endTime
WHERE e.amount > $threshold
RETURN src.id AS srcId, count(*) AS numEdges, round(sum(e.amount), 3) AS sumAmount
ORDER BY sumAmount DESC, srcId
