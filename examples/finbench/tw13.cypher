// Adds a withdrawal. No row means that an end does not exist.
MATCH (src:Account {id: $accountId1}), (dst:Account {id: $accountId2})
CREATE (src)-[:withdraw {
  timestamp: $time, amount: $amount, fromType: $fromType, toType: $toType, comment: $comment
}]->(dst)
RETURN 'committed' AS outcome
