// Where a loan's money goes, along payments that exceed a share of what their sender received.
LET share = toFloat32($threshold)
MATCH (loan:Loan {id: $id})-[:deposit]->(first:Account) AFTER $startTime BEFORE $endTime
WITH DISTINCT share, loan, first
MATCH TRUNCATING (transfer ($truncationOrder) = $truncationLimit,
                  withdraw ($truncationOrder) = $truncationLimit)
      p = ANY SHORTEST (first) (
        (a)-[e:transfer|withdraw]->()
        WHERE e.amount > share * VALUE {
          MATCH (a)<-[t:transfer]-() AFTER $startTime BEFORE $endTime RETURN sum(t.amount)
        }
      ){0,2} (src)
      AFTER $startTime BEFORE $endTime
WITH share, loan, src, min(length(p)) + 1 AS level
CALL (src) {
  MATCH (src)<-[t:transfer]-() AFTER $startTime BEFORE $endTime
  RETURN sum(t.amount) AS upstream
}
MATCH TRUNCATING (transfer ($truncationOrder) = $truncationLimit,
                  withdraw ($truncationOrder) = $truncationLimit)
      (src)-[e:transfer|withdraw]->(dst)
      AFTER $startTime BEFORE $endTime
WHERE e.amount > share * upstream
WITH dst, loan.loanAmount AS lent, sum(e.amount) AS inflow, min(level) + 1 AS minDistanceFromLoan
RETURN dst.id AS dstId, CASE lent WHEN 0 THEN -1.0 ELSE round(inflow / lent, 3) END AS ratio, minDistanceFromLoan
ORDER BY minDistanceFromLoan DESC, ratio DESC, dstId
