MATCH (:Person {id: $id})-[:own]->(a)
@kept (a)-[e:transfer]->(other)
WITH other, sum(e.amount) AS total
WHERE EXISTS { (other)<-[:own]-(:Company) }
RETURN other.id AS compAccountId, @round[total] AS sumEdge2Amount
ORDER BY sumEdge2Amount DESC, compAccountId
