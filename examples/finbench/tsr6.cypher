// The blocked accounts that share a sender with an account.
MATCH (account:Account {id: $id})<-[:transfer]-(mid:Account) AFTER $startTime BEFORE $endTime
WITH DISTINCT account, mid
MATCH (mid)-[:transfer]->(dst:Account {isBlocked: true}) AFTER $startTime BEFORE $endTime
WHERE dst <> account
RETURN DISTINCT dst.id AS dstId
ORDER BY dstId
