MATCH (a:Account {id: $id})
RETURN a.createTime AS createTime, a.isBlocked AS isBlocked, a.type AS type
