// Of parallel edges only the earliest is followed, so each sequence of accounts comes once.
MATCH (:Person {id: $id})-[:own]->(a)
@kept (a)-[e1:transfer]->(b) AND b <> a
WITH a, b, min(e1.timestamp) AS t1
WITH a, b, t1, [a.id, b.id] AS two
CALL (a, b, t1, two) {
  RETURN two AS path
  UNION ALL
  @kept (b)-[e2:transfer]->(c) AND e2.timestamp > t1 AND c <> a AND c <> b
  WITH c, min(e2.timestamp) AS t2
  WITH c, t2, two + c.id AS three
  CALL (a, b, c, t2, three) {
    RETURN three AS path
    UNION ALL
    @kept (c)-[e3:transfer]->(d) AND e3.timestamp > t2 AND d <> a AND d <> b AND d <> c
    WITH DISTINCT d
    RETURN three + d.id AS path
  }
  RETURN path
}
RETURN path
ORDER BY size(path) DESC
