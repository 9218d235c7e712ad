// Refuses an account's third transfer of over 10,000 within a day, in whatever order they come, and blocks the account.
CREATE RULE large_transfers FOR (payer:Account)-[e:transfer WHERE e.amount > 10000]->() {
  MATCH (payer)-[large:transfer WHERE large.amount > 10000]->()
    SINCE e.timestamp - duration('P1D') BEFORE e.timestamp + duration('P1D')
  WITH e, collect(large) AS near
  UNWIND near AS first
  WITH e, [t IN near WHERE first.timestamp <= t.timestamp < first.timestamp + duration('P1D')] AS transfers
  WHERE e IN transfers AND size(transfers) >= 3
  RETURN 'refuse' AS outcome, transfers LIMIT 1
}
ON REFUSE { SET payer.isBlocked = true }
OPTIONS {final: true}
