// Three ratios between an account's deposits, repayments and transfers.
CALL () {
  MATCH (:Account {id: $id})<-[e:deposit]-() AFTER $startTime BEFORE $endTime
  WHERE e.amount > $threshold
  RETURN sum(e.amount) AS deposited
}
CALL () {
  MATCH (:Account {id: $id})-[e:repay]->() AFTER $startTime BEFORE $endTime
  WHERE e.amount > $threshold
  RETURN sum(e.amount) AS repaid
}
CALL () {
  MATCH TRUNCATING (transfer ($truncationOrder) = $truncationLimit)
        (:Account {id: $id})<-[e:transfer]-() AFTER $startTime BEFORE $endTime
  WHERE e.amount > $threshold
  RETURN sum(e.amount) AS received
}
CALL () {
  MATCH TRUNCATING (transfer ($truncationOrder) = $truncationLimit)
        (:Account {id: $id})-[e:transfer]->() AFTER $startTime BEFORE $endTime
  WHERE e.amount > $threshold
  RETURN sum(e.amount) AS sent
}
RETURN CASE repaid WHEN 0 THEN -1.0 ELSE round(deposited / repaid, 3) END AS ratioRepay,
       CASE sent WHEN 0 THEN -1.0 ELSE round(deposited / sent, 3) END AS ratioDeposit,
       CASE sent WHEN 0 THEN -1.0 ELSE round(received / sent, 3) END AS ratioTransfer
