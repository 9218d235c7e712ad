// What a person transferred to the accounts of companies.
MATCH (:Person {id: $id})-[:own]->(account:Account)
MATCH TRUNCATING (transfer ($truncationOrder) = $truncationLimit)
      (account)-[e:transfer]->(other:Account)
      AFTER $startTime BEFORE $endTime
WITH other, sum(e.amount) AS total
WHERE EXISTS { (other)<-[:own]-(:Company) }
RETURN other.id AS compAccountId, round(total, 3) AS sumEdge2Amount
ORDER BY sumEdge2Amount DESC, compAccountId
