// All withdrawals that follow more than five transfers into their account.
MATCH (a:Account)-[w:withdraw]->(card) SINCE $since BEFORE $until
CALL (a, w) {
  MATCH (a)<-[t:transfer]-() SINCE $since BEFORE w.timestamp
  RETURN count(*) AS transfers, sum(t.amount) AS gathered
}
FILTER transfers > 5
RETURN a.id AS account, card.id AS card, transfers, gathered, w.amount AS withdrawn
ORDER BY account, card, withdrawn
