// Adds a transfer, unless it closes a cycle of three; then it blocks both accounts.
// No row means that an end does not exist.
MATCH (src:Account {id: $srcId}), (dst:Account {id: $dstId})
OPTIONAL CALL (src, dst) {
  FILTER NOT coalesce(src.isBlocked OR dst.isBlocked, false)
  CREATE (src)-[added:transfer {
    timestamp: $time, amount: $amount, orderNum: $orderNum, comment: $comment, payType: $payType,
    goodsType: $goodsType
  }]->(dst)
  LET hit = EXISTS { WALK (dst)-[:transfer]->()-[:transfer]->(src) AFTER $startTime BEFORE $endTime }
  CALL (src, dst, added, hit) {
    FILTER hit
    DELETE added
    SET src.isBlocked = true, dst.isBlocked = true
  }
  RETURN CASE WHEN hit THEN 'blocked' ELSE 'committed' END AS verdict
}
RETURN coalesce(verdict, 'skipped') AS outcome
