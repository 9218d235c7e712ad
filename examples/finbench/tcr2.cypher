// The loans paid to accounts from which money reached a person within three transfers.
MATCH (:Person {id: $id})-[:own]->(account:Account)
MATCH TRUNCATING (transfer ($truncationOrder) = $truncationLimit)
      (account)<-[e:transfer*1..3]-(other:Account)<-[:deposit]-(loan:Loan)
      AFTER $startTime BEFORE $endTime
WHERE isDesc(relationships(e, 'timestamp'))
WITH DISTINCT other, loan
RETURN other.id AS otherId,
       round(sum(loan.loanAmount), 3) AS sumLoanAmount,
       round(sum(loan.balance), 3) AS sumLoanBalance
ORDER BY sumLoanAmount DESC, otherId
