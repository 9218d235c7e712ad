// Refuses a transfer that takes any day of its payer above 50,000 or 20 transfers, and does so again if it is sent again.
CREATE RULE daily_limit FOR ()-[e:transfer]->() {
  CALL flow.velocity(e, 'payer', duration('P1D')) YIELD count, total
  WHERE total > 50000 OR count > 20
  RETURN 'refuse' AS outcome, count, total
}
OPTIONS {final: true}
