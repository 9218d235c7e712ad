MATCH (:Account {id: $id})-[e:transfer]->() WHERE @window(e)
WITH sum(e.amount) AS sum1, max(e.amount) AS max1, count(*) AS numEdge1
CALL () {
  MATCH (:Account {id: $id})<-[e:transfer]-() WHERE @window(e)
  RETURN sum(e.amount) AS sum2, max(e.amount) AS max2, count(*) AS numEdge2
}
RETURN @round[sum1] AS sumEdge1Amount, @round[coalesce(max1, -1)] AS maxEdge1Amount, numEdge1,
       @round[sum2] AS sumEdge2Amount, @round[coalesce(max2, -1)] AS maxEdge2Amount, numEdge2
