// Level by level, keeping each account's earliest arrival, so that no path is ever listed.
MATCH (a:Account {id: $id})
@kept (a)-[e:transfer]->(b)
WITH b, min(e.timestamp) AS t
WITH collect([b, t, 1]) AS first
CALL (first) {
  UNWIND first AS reached
  WITH reached[0] AS a, reached[1] AS t
  @kept (a)-[e:transfer]->(b) AND e.timestamp > t
  WITH b, min(e.timestamp) AS t
  RETURN collect([b, t, 2]) AS second
}
CALL (second) {
  UNWIND second AS reached
  WITH reached[0] AS a, reached[1] AS t
  @kept (a)-[e:transfer]->(b) AND e.timestamp > t
  WITH DISTINCT b
  RETURN collect([b, 0, 3]) AS third
}
UNWIND first + second + third AS reached
WITH reached[0] AS other, reached[2] AS accountDistance
MATCH (other)<-[s:signIn]-(medium)
WHERE @window(s) AND medium.isBlocked
WITH DISTINCT other, accountDistance, medium
RETURN other.id AS otherId, accountDistance, medium.id AS mediumId, medium.type AS mediumType
ORDER BY accountDistance, otherId, mediumId
