// The loans at the end of a person's chains of guarantees.
// Like the specification, it follows any number of guarantees.
MATCH TRUNCATING (guarantee ($truncationOrder) = $truncationLimit)
      (:Person {id: $id})-[:guarantee*1..]->(other:Person)
      AFTER $startTime BEFORE $endTime
MATCH (other)-[:apply]->(loan:Loan)
WITH DISTINCT loan
RETURN round(sum(loan.loanAmount), 3) AS sumLoanAmount, count(*) AS numLoans
