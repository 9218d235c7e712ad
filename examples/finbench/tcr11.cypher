// The loans at the end of a person's chains of guarantees.
// It follows five guarantees at most; tcr11-unbounded.cypher has no bound, like the specification.
MATCH TRUNCATING (guarantee ($truncationOrder) = $truncationLimit)
      (:Person {id: $id})-[:guarantee*1..5]->(other:Person)
      AFTER $startTime BEFORE $endTime
MATCH (other)-[:apply]->(loan:Loan)
WITH DISTINCT loan
RETURN round(sum(loan.loanAmount), 3) AS sumLoanAmount, count(*) AS numLoans
