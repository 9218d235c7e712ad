// Adds a loan that a company applied for. No row means that it was rejected.
MATCH (owner:Company {id: $companyId})
WHERE NOT EXISTS { (:Loan {id: $loanId}) }
CREATE (owner)-[:apply {
  timestamp: $time, loanAmount: $loanAmount, org: $loanOrg, comment: $comment
}]->(:Loan {
  id: $loanId, loanAmount: $loanAmount, balance: $balance, createTime: $time, usage: $loanUsage,
  interestRate: $loanRate
})
RETURN 'committed' AS outcome
