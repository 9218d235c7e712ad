// Of parallel edges only the earliest is followed.
MATCH (a:Account {id: $id})
@kept (a)-[e1:transfer]->(b)
WITH b, min(e1.timestamp) AS t1
CALL (b, t1) {
  RETURN b AS other, 1 AS accountDistance
  UNION ALL
  @kept (b)-[e2:transfer]->(c) AND e2.timestamp > t1
  WITH c, min(e2.timestamp) AS t2
  CALL (c, t2) {
    RETURN c AS other, 2 AS accountDistance
    UNION ALL
    @kept (c)-[e3:transfer]->(d) AND e3.timestamp > t2
    RETURN d AS other, 3 AS accountDistance
  }
  RETURN other, accountDistance
}
WITH DISTINCT other, accountDistance
MATCH (other)<-[s:signIn]-(medium)
WHERE @window(s) AND medium.isBlocked
RETURN DISTINCT other.id AS otherId, accountDistance, medium.id AS mediumId, medium.type AS mediumType
ORDER BY accountDistance, otherId, mediumId
