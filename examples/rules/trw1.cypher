// FinBench's TRW1: adds a transfer, unless it closes a cycle of three; then it blocks both accounts.
// It skips one whose ends are blocked, or missing: those are null in its evidence.
CREATE RULE trw1(srcId INTEGER, dstId INTEGER, time, amount, orderNum, comment, payType, goodsType, startTime, endTime) {
  OPTIONAL MATCH (src:Account {id: $srcId}), (dst:Account {id: $dstId})
  OPTIONAL CALL (src, dst) {
    FILTER src IS NOT NULL AND NOT coalesce(src.isBlocked OR dst.isBlocked, false)
    CREATE (src)-[:transfer {
      timestamp: $time, amount: $amount, orderNum: $orderNum, comment: $comment, payType: $payType,
      goodsType: $goodsType
    }]->(dst)
    RETURN true AS added, VALUE {
      MATCH p = WALK (dst)-[:transfer]->()-[:transfer]->(src) AFTER $startTime BEFORE $endTime
      RETURN p LIMIT 1
    } AS wayBack
  }
  RETURN CASE WHEN added IS NULL THEN 'skip' WHEN wayBack IS NULL THEN 'pass' ELSE 'refuse' END AS outcome,
         src, dst, wayBack
}
ON REFUSE { SET src.isBlocked = true, dst.isBlocked = true }
