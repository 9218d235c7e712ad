// Adds a sign-in. No row means that an end does not exist.
MATCH (src:Medium {id: $mediumId}), (dst:Account {id: $accountId})
CREATE (src)-[:signIn {timestamp: $time, location: $location, comment: $comment}]->(dst)
RETURN 'committed' AS outcome
