// Level by level, keeping each account's latest departure.
MATCH (:Person {id: $id})-[:own]->(a)
@kept (a)<-[e:transfer]-(b)
WITH b, max(e.timestamp) AS t
WITH collect([b, t]) AS first
CALL (first) {
  UNWIND first AS reached
  WITH reached[0] AS a, reached[1] AS t
  @kept (a)<-[e:transfer]-(b) AND e.timestamp < t
  WITH b, max(e.timestamp) AS t
  RETURN collect([b, t]) AS second
}
CALL (second) {
  UNWIND second AS reached
  WITH reached[0] AS a, reached[1] AS t
  @kept (a)<-[e:transfer]-(b) AND e.timestamp < t
  RETURN collect(DISTINCT b) AS third
}
UNWIND [reached IN first + second | reached[0]] + third AS other
WITH DISTINCT other
MATCH (other)<-[d:deposit]-(loan)
WHERE @window(d)
WITH DISTINCT other, loan
WITH other, sum(loan.loanAmount) AS amount, sum(loan.balance) AS balance
RETURN other.id AS otherId, @round[amount] AS sumLoanAmount, @round[balance] AS sumLoanBalance
ORDER BY sumLoanAmount DESC, otherId
