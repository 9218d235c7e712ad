// Adds a transfer, unless both accounts then receive too much for what they send; then it blocks both.
// No row means that an end does not exist.
MATCH (src:Account {id: $srcId}), (dst:Account {id: $dstId})
OPTIONAL CALL (src, dst) {
  FILTER NOT coalesce(src.isBlocked OR dst.isBlocked, false)
  CREATE (src)-[added:transfer {
    timestamp: $time, amount: $amount, orderNum: $orderNum, comment: $comment, payType: $payType,
    goodsType: $goodsType
  }]->(dst)
  UNWIND [src, dst] AS account
  CALL (account) {
    MATCH TRUNCATING (transfer ($truncationOrder) = $truncationLimit)
          (account)<-[e:transfer]-() AFTER $startTime BEFORE $endTime
    WHERE e.amount > $amountThreshold
    RETURN sum(e.amount) AS received
  }
  CALL (account) {
    MATCH TRUNCATING (transfer ($truncationOrder) = $truncationLimit)
          (account)-[e:transfer]->() AFTER $startTime BEFORE $endTime
    WHERE e.amount > $amountThreshold
    RETURN sum(e.amount) AS sent
  }
  WITH added, min(CASE sent WHEN 0 THEN -1.0 ELSE round(received / sent, 3) END) AS lowerRatio
  LET hit = toFloat32(lowerRatio) > toFloat32($ratioThreshold)
  CALL (src, dst, added, hit) {
    FILTER hit
    DELETE added
    SET src.isBlocked = true, dst.isBlocked = true
  }
  RETURN CASE WHEN hit THEN 'blocked' ELSE 'committed' END AS verdict
}
RETURN coalesce(verdict, 'skipped') AS outcome
