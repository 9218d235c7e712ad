// Adds a guarantee between persons. No row means that an end does not exist.
MATCH (src:Person {id: $personId1}), (dst:Person {id: $personId2})
CREATE (src)-[:guarantee {timestamp: $time, relation: $relation, comment: $comment}]->(dst)
RETURN 'committed' AS outcome
