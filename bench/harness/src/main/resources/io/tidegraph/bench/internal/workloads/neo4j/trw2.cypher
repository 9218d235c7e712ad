MATCH (src:Account {id: $srcId}), (dst:Account {id: $dstId})
OPTIONAL CALL (src, dst) {
  WITH * WHERE NOT coalesce(src.isBlocked OR dst.isBlocked, false)
  CREATE (src)-[added:transfer {
    timestamp: $time, amount: $amount, orderNum: $orderNum, comment: $comment, payType: $payType,
    goodsType: $goodsType
  }]->(dst)
  WITH added
  UNWIND [src, dst] AS a
  CALL (a) {
    @kept (a)<-[e:transfer]-() AND e.amount > $amountThreshold
    RETURN sum(e.amount) AS received
  }
  CALL (a) {
    @kept (a)-[e:transfer]->() AND e.amount > $amountThreshold
    RETURN sum(e.amount) AS sent
  }
  WITH added, min(CASE WHEN sent = 0 THEN -1.0 ELSE @round[received / sent] END) > $ratioThreshold AS hit
  FOREACH (_ IN CASE WHEN hit THEN [1] END | DELETE added SET src.isBlocked = true, dst.isBlocked = true)
  RETURN CASE WHEN hit THEN 'blocked' ELSE 'committed' END AS verdict
}
RETURN coalesce(verdict, 'skipped') AS outcome
