// A path lives only until the last transfer that could close it. A pattern cannot compare consecutive edges, so the
// hops are spelled out; a path that has closed passes through the rest with `at` null.
MATCH (a:Account)
WITH a, COLLECT { MATCH (a)<-[back:transfer]-() RETURN back.timestamp AS t ORDER BY t DESC } AS returns
WHERE returns <> []
MATCH (a)-[e1:transfer]->(n1)
WHERE n1 <> a AND e1.timestamp < returns[0]
WITH a, n1, e1.timestamp AS t1, returns
WITH a, n1, t1, [t IN returns WHERE t <= t1 + 2592000000][0] AS last
WHERE last > t1
WITH a, last, [a, n1] AS accounts, [t1] AS times, n1 AS at, t1 AS t
OPTIONAL MATCH (at)-[e:transfer]->(next) WHERE t < e.timestamp <= last AND (next = a OR NOT next IN accounts)
WITH * WHERE at IS NULL OR e IS NOT NULL
WITH a, last, CASE WHEN next <> a THEN accounts + next ELSE accounts END AS accounts,
     CASE WHEN e IS NULL THEN times ELSE times + e.timestamp END AS times,
     CASE WHEN next <> a THEN next END AS at, e.timestamp AS t
OPTIONAL MATCH (at)-[e:transfer]->(next) WHERE t < e.timestamp <= last AND (next = a OR NOT next IN accounts)
WITH * WHERE at IS NULL OR e IS NOT NULL
WITH a, last, CASE WHEN next <> a THEN accounts + next ELSE accounts END AS accounts,
     CASE WHEN e IS NULL THEN times ELSE times + e.timestamp END AS times,
     CASE WHEN next <> a THEN next END AS at, e.timestamp AS t
OPTIONAL MATCH (at)-[e:transfer]->(next) WHERE t < e.timestamp <= last AND (next = a OR NOT next IN accounts)
WITH * WHERE at IS NULL OR e IS NOT NULL
WITH a, last, CASE WHEN next <> a THEN accounts + next ELSE accounts END AS accounts,
     CASE WHEN e IS NULL THEN times ELSE times + e.timestamp END AS times,
     CASE WHEN next <> a THEN next END AS at, e.timestamp AS t
OPTIONAL MATCH (at)-[e:transfer]->(next) WHERE t < e.timestamp <= last AND (next = a OR NOT next IN accounts)
WITH * WHERE at IS NULL OR e IS NOT NULL
WITH a, last, CASE WHEN next <> a THEN accounts + next ELSE accounts END AS accounts,
     CASE WHEN e IS NULL THEN times ELSE times + e.timestamp END AS times,
     CASE WHEN next <> a THEN next END AS at, e.timestamp AS t
OPTIONAL MATCH (at)-[e:transfer]->(next) WHERE t < e.timestamp <= last AND next = a
WITH * WHERE at IS NULL OR e IS NOT NULL
WITH a, last, CASE WHEN next <> a THEN accounts + next ELSE accounts END AS accounts,
     CASE WHEN e IS NULL THEN times ELSE times + e.timestamp END AS times,
     CASE WHEN next <> a THEN next END AS at, e.timestamp AS t
RETURN [x IN accounts | x.id] AS accounts, times
