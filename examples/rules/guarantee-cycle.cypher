// Refuses a guarantee that closes a cycle of up to six persons, and blocks everyone on it.
CREATE RULE guarantee_cycle FOR (guarantor:Person)-[:guarantee]->(debtor:Person) {
  MATCH wayBack = ACYCLIC (debtor)-[:guarantee]->{0,5}(guarantor)
  RETURN 'refuse' AS outcome, wayBack, nodes(wayBack) AS persons LIMIT 1
}
ON REFUSE { FOREACH (person IN persons | SET person.isBlocked = true) }
