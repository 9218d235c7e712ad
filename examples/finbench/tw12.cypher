// Adds a transfer. No row means that an end does not exist.
MATCH (src:Account {id: $accountId1}), (dst:Account {id: $accountId2})
CREATE (src)-[:transfer {
  timestamp: $time, amount: $amount, orderNum: $orderNum, comment: $comment, payType: $payType,
  goodsType: $goodsType
}]->(dst)
RETURN 'committed' AS outcome
