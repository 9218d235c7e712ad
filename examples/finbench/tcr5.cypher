// The sequences of accounts along which a person's money can have moved, in up to three transfers.
MATCH (:Person {id: $id})-[:own]->(account:Account)
MATCH TRUNCATING (transfer ($truncationOrder) = $truncationLimit)
      p = ACYCLIC (account)-[e:transfer*1..3]->(:Account)
      AFTER $startTime BEFORE $endTime
WHERE isAsc(relationships(e, 'timestamp'))
RETURN DISTINCT [a IN nodes(p) | a.id] AS path
ORDER BY size(path) DESC, path
