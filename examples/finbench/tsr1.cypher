// An account's properties.
MATCH (account:Account {id: $id})
RETURN account.createTime.epochMillis AS createTime, account.isBlocked AS isBlocked, account.type AS type
