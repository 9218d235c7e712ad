// Refuses an account's third transfer of over 10,000 within a day, and blocks the account.
CREATE RULE large_transfers FOR (payer:Account)-[e:transfer WHERE e.amount > 10000]->() {
  MATCH (payer)-[large:transfer WHERE large.amount > 10000]->() SINCE e.timestamp - duration('P1D')
  WITH collect(large) AS transfers
  WHERE size(transfers) >= 3
  RETURN 'refuse' AS outcome, transfers
}
ON REFUSE { SET payer.isBlocked = true }
