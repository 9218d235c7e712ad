// Lets a transfer through, but blocks its payee if over half of those who paid it within 30 days of this one are blocked.
CREATE RULE blocked_senders FOR (:Account)-[e:transfer]->(payee:Account) WHERE NOT coalesce(payee.isBlocked, false) {
  MATCH (sender:Account)-[:transfer]->(payee)
    SINCE e.timestamp - duration('P30D') BEFORE e.timestamp + duration('P30D')
  WITH DISTINCT sender
  WITH count(*) AS senders, collect(CASE WHEN sender.isBlocked THEN sender END) AS blocked
  WHERE 2 * size(blocked) > senders
  RETURN 'flag' AS outcome, senders, blocked
}
ON FLAG { SET payee.isBlocked = true }
