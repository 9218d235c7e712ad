// Adds a loan's deposit. No row means that an end does not exist.
MATCH (src:Loan {id: $loanId}), (dst:Account {id: $accountId})
CREATE (src)-[:deposit {timestamp: $time, amount: $amount, comment: $comment}]->(dst)
RETURN 'committed' AS outcome
