MATCH (card:Account {id: $id})
WHERE card.type ENDS WITH 'card'
@kept (card)<-[edge2:withdraw]-(mid) AND edge2.amount > $threshold2
WITH mid, sum(edge2.amount) AS withdrawn
@kept (mid)<-[edge1:transfer]-() AND edge1.amount > $threshold1
WITH mid, withdrawn, sum(edge1.amount) AS received, count(*) AS transfers
WHERE transfers > 3
RETURN mid.id AS midId, @round[received] AS sumEdge1Amount, @round[withdrawn] AS sumEdge2Amount
ORDER BY sumEdge2Amount DESC, midId
