// Adds a person's investment in a company. No row means that an end does not exist.
MATCH (src:Person {id: $personId}), (dst:Company {id: $companyId})
CREATE (src)-[:invest {timestamp: $time, ratio: $ratio, comment: $comment}]->(dst)
RETURN 'committed' AS outcome
