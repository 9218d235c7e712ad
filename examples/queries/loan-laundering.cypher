// All accounts that received a loan, transferred money out, got money in and repaid, in that order.
MATCH (loan:Loan)-[deposit:deposit]->(a:Account) SINCE $since BEFORE $until
WHERE EXISTS {
  (a)-[out:transfer]->(), (a)<-[in:transfer]-(), (a)-[repay:repay]->(loan) BEFORE $until
  WHERE deposit.timestamp < out.timestamp < in.timestamp < repay.timestamp
}
RETURN DISTINCT a.id AS account, loan.id AS loan
ORDER BY account, loan
