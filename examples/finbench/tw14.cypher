// Adds a repayment. No row means that an end does not exist.
MATCH (src:Account {id: $accountId}), (dst:Loan {id: $loanId})
CREATE (src)-[:repay {timestamp: $time, amount: $amount, comment: $comment}]->(dst)
RETURN 'committed' AS outcome
