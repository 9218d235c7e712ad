// Flags a first transfer to a payee who is within three transfers of a blocked account.
CREATE RULE new_payee_near_blocked FOR ()-[e:transfer]->(payee) {
  CALL flow.newPayee(e) YIELD isNew WHERE isNew
  MATCH way = (payee)-[:transfer]-{1,3}(:Account {isBlocked: true})
  RETURN 'flag' AS outcome, way LIMIT 1
}
