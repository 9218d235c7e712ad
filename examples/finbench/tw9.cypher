// Adds a company's investment in another. No row means that an end does not exist.
MATCH (src:Company {id: $companyId1}), (dst:Company {id: $companyId2})
CREATE (src)-[:invest {timestamp: $time, ratio: $ratio, comment: $comment}]->(dst)
RETURN 'committed' AS outcome
