// Deletes an account, with the loans that it received or repaid. No row means that it does not exist.
MATCH (account:Account {id: $accountId})
OPTIONAL MATCH (account)-[:deposit|repay]-(loan:Loan)
DETACH DELETE account, loan
RETURN DISTINCT 'committed' AS outcome
