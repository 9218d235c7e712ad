// The accounts that gathered more than three transfers and withdrew to a card.
MATCH TRUNCATING (withdraw ($truncationOrder) = $truncationLimit)
      (card:Account {id: $id})<-[edge2:withdraw]-(mid:Account)
      AFTER $startTime BEFORE $endTime
WHERE card.type ENDS WITH 'card' AND edge2.amount > $threshold2
WITH mid, sum(edge2.amount) AS withdrawn
MATCH TRUNCATING (transfer ($truncationOrder) = $truncationLimit)
      (mid)<-[edge1:transfer]-(:Account)
      AFTER $startTime BEFORE $endTime
WHERE edge1.amount > $threshold1
WITH mid, withdrawn, sum(edge1.amount) AS received, count(*) AS transfers
WHERE transfers > 3
RETURN mid.id AS midId, round(received, 3) AS sumEdge1Amount, round(withdrawn, 3) AS sumEdge2Amount
ORDER BY sumEdge2Amount DESC, midId
