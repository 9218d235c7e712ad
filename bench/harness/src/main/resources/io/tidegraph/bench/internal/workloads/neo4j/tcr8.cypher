// Breadth first, so each account is left once. A threshold of 0 needs no account's inflow.
MATCH (loan:Loan {id: $id})-[d:deposit]->(a)
WHERE @window(d)
WITH loan.loanAmount AS lent, collect(DISTINCT a) AS first
CALL (first) {
  UNWIND first AS a
  WITH a, CASE WHEN $threshold = 0 THEN 0.0
    ELSE $threshold * reduce(inflow = 0.0, x IN [(a)<-[t:transfer]-() WHERE @window(t) | t.amount] | inflow + x) END AS bar
  @kept (a)-[e:transfer|withdraw]->(b) AND e.amount > bar
  WITH b, sum(e.amount) AS inflow
  RETURN collect([b, inflow, 2]) AS fromFirst, collect(CASE WHEN NOT b IN first THEN b END) AS second
}
CALL (second, first) {
  UNWIND second AS a
  WITH a, CASE WHEN $threshold = 0 THEN 0.0
    ELSE $threshold * reduce(inflow = 0.0, x IN [(a)<-[t:transfer]-() WHERE @window(t) | t.amount] | inflow + x) END AS bar
  @kept (a)-[e:transfer|withdraw]->(b) AND e.amount > bar
  WITH b, sum(e.amount) AS inflow
  RETURN collect([b, inflow, 3]) AS fromSecond, collect(CASE WHEN NOT b IN first AND NOT b IN second THEN b END) AS third
}
CALL (third) {
  UNWIND third AS a
  WITH a, CASE WHEN $threshold = 0 THEN 0.0
    ELSE $threshold * reduce(inflow = 0.0, x IN [(a)<-[t:transfer]-() WHERE @window(t) | t.amount] | inflow + x) END AS bar
  @kept (a)-[e:transfer|withdraw]->(b) AND e.amount > bar
  WITH b, sum(e.amount) AS inflow
  RETURN collect([b, inflow, 4]) AS fromThird
}
UNWIND fromFirst + fromSecond + fromThird AS entry
WITH lent, entry[0] AS dst, sum(entry[1]) AS inflow, min(entry[2]) AS minDistanceFromLoan
RETURN dst.id AS dstId, CASE WHEN lent = 0 THEN -1.0 ELSE @round[inflow / lent] END AS ratio, minDistanceFromLoan
ORDER BY minDistanceFromLoan DESC, ratio DESC, dstId
