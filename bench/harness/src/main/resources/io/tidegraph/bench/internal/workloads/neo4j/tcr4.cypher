// The LIMIT makes the planner test for the first transfer once, before it expands anything.
MATCH (src:Account {id: $id1}), (dst:Account {id: $id2})
WHERE EXISTS { (src)-[e:transfer]->(dst) WHERE @window(e) }
WITH src, dst LIMIT 1
MATCH (src)<-[edge2:transfer]-(other)
WHERE @window(edge2)
WITH dst, other, count(*) AS numEdge2, sum(edge2.amount) AS sum2, max(edge2.amount) AS max2
MATCH (other)<-[edge3:transfer]-(dst)
WHERE @window(edge3)
WITH other, numEdge2, sum2, max2, count(*) AS numEdge3, sum(edge3.amount) AS sum3, max(edge3.amount) AS max3
RETURN other.id AS otherId, numEdge2, @round[sum2] AS sumEdge2Amount, @round[max2] AS maxEdge2Amount,
       numEdge3, @round[sum3] AS sumEdge3Amount, @round[max3] AS maxEdge3Amount
ORDER BY sumEdge2Amount DESC, sumEdge3Amount DESC, otherId
