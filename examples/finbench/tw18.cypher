// Blocks an account. No row means that the id is unknown.
MATCH (account:Account {id: $accountId})
SET account.isBlocked = true
RETURN 'committed' AS outcome
