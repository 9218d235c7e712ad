// The sequences of accounts along which the money of the person $id can have moved, in up to five transfers.
MATCH (:Person {id: $id})-[:own]->(a:Account)
MATCH TRUNCATING (transfer (timestamp DESC) = 500)
      p = ACYCLIC (a)-[e:transfer]->{1,5}(:Account) SINCE $since BEFORE $until
WHERE isAsc(relationships(e, 'timestamp'))
RETURN DISTINCT [account IN nodes(p) | account.id] AS path
ORDER BY size(path) DESC, path
