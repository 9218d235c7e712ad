// The new transfer can be part of the cycle only as a self-loop, so the test comes first.
MATCH (src:Account {id: $srcId}), (dst:Account {id: $dstId})
WITH src, dst, CASE
  WHEN src.isBlocked OR dst.isBlocked THEN 'skipped'
  WHEN src = dst AND $startTime < $time < $endTime THEN 'blocked'
  WHEN EXISTS {
    MATCH (dst)-[e:transfer]->(other) WHERE @window(e)
    WITH DISTINCT other
    MATCH (other)-[f:transfer]->(src) WHERE @window(f)
  } THEN 'blocked'
  ELSE 'committed' END AS outcome
FOREACH (_ IN CASE outcome WHEN 'blocked' THEN [1] END | SET src.isBlocked = true, dst.isBlocked = true)
FOREACH (_ IN CASE outcome WHEN 'committed' THEN [1] END |
  CREATE (src)-[:transfer {
    timestamp: $time, amount: $amount, orderNum: $orderNum, comment: $comment, payType: $payType,
    goodsType: $goodsType
  }]->(dst))
RETURN outcome
