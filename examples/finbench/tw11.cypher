// Adds a guarantee between companies. No row means that an end does not exist.
MATCH (src:Company {id: $companyId1}), (dst:Company {id: $companyId2})
CREATE (src)-[:guarantee {timestamp: $time, relation: $relation, comment: $comment}]->(dst)
RETURN 'committed' AS outcome
