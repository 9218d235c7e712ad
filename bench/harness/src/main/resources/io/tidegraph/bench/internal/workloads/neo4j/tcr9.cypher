OPTIONAL MATCH (a:Account {id: $id})
CALL (a) {
  MATCH (a)<-[e:deposit]-() WHERE @window(e) AND e.amount > $threshold
  RETURN sum(e.amount) AS deposited
}
CALL (a) {
  MATCH (a)-[e:repay]->() WHERE @window(e) AND e.amount > $threshold
  RETURN sum(e.amount) AS repaid
}
CALL (a) {
  @kept (a)<-[e:transfer]-() AND e.amount > $threshold
  RETURN sum(e.amount) AS received
}
CALL (a) {
  @kept (a)-[e:transfer]->() AND e.amount > $threshold
  RETURN sum(e.amount) AS sent
}
RETURN CASE WHEN repaid = 0 THEN -1.0 ELSE @round[deposited / repaid] END AS ratioRepay,
       CASE WHEN sent = 0 THEN -1.0 ELSE @round[deposited / sent] END AS ratioDeposit,
       CASE WHEN sent = 0 THEN -1.0 ELSE @round[received / sent] END AS ratioTransfer
