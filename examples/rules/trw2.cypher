// FinBench's TRW2: adds a transfer, unless both accounts then receive too much for what they send; then it blocks both.
CREATE RULE trw2(srcId INTEGER, dstId INTEGER, time, amount, orderNum, comment, payType, goodsType, startTime, endTime,
                 truncationLimit, truncationOrder, amountThreshold, ratioThreshold) {
  OPTIONAL MATCH (src:Account {id: $srcId}), (dst:Account {id: $dstId})
  OPTIONAL CALL (src, dst) {
    FILTER src IS NOT NULL AND NOT coalesce(src.isBlocked OR dst.isBlocked, false)
    CREATE (src)-[:transfer {
      timestamp: $time, amount: $amount, orderNum: $orderNum, comment: $comment, payType: $payType,
      goodsType: $goodsType
    }]->(dst)
    UNWIND [src, dst] AS account
    CALL (account) {
      MATCH TRUNCATING (transfer ($truncationOrder) = $truncationLimit)
            (account)<-[e:transfer WHERE e.amount > $amountThreshold]-() AFTER $startTime BEFORE $endTime
      RETURN sum(e.amount) AS received
    }
    CALL (account) {
      MATCH TRUNCATING (transfer ($truncationOrder) = $truncationLimit)
            (account)-[e:transfer WHERE e.amount > $amountThreshold]->() AFTER $startTime BEFORE $endTime
      RETURN sum(e.amount) AS sent
    }
    RETURN min(CASE sent WHEN 0 THEN -1.0 ELSE round(received / sent, 3) END) AS lowerRatio
  }
  RETURN CASE toFloat32(lowerRatio) WHEN IS NULL THEN 'skip' WHEN > toFloat32($ratioThreshold) THEN 'refuse'
         ELSE 'pass' END AS outcome, src, dst, lowerRatio
}
ON REFUSE { SET src.isBlocked = true, dst.isBlocked = true }
