// The accounts that close a cycle of three with a transfer from one account to another.
MATCH (src:Account {id: $id1}), (dst:Account {id: $id2})
WHERE EXISTS { (src)-[:transfer]->(dst) AFTER $startTime BEFORE $endTime }
MATCH (src)<-[edge2:transfer]-(other:Account) AFTER $startTime BEFORE $endTime
WITH dst, other, count(*) AS numEdge2, sum(edge2.amount) AS sum2, max(edge2.amount) AS max2
MATCH (other)<-[edge3:transfer]-(dst) AFTER $startTime BEFORE $endTime
RETURN other.id AS otherId,
       numEdge2, round(sum2, 3) AS sumEdge2Amount, round(max2, 3) AS maxEdge2Amount,
       count(*) AS numEdge3, round(sum(edge3.amount), 3) AS sumEdge3Amount, round(max(edge3.amount), 3) AS maxEdge3Amount
ORDER BY sumEdge2Amount DESC, sumEdge3Amount DESC, otherId
