MATCH (:Person {id: $pid1})-[e:invest]->(c) WHERE @window(e)
WITH collect(DISTINCT c) AS first
CALL () {
  MATCH (:Person {id: $pid2})-[e:invest]->(c) WHERE @window(e)
  RETURN collect(DISTINCT c) AS second
}
WITH size([c IN first WHERE c IN second]) AS both, size(first) + size(second) AS total
RETURN CASE WHEN total = 0 THEN 0.0 ELSE @round[toFloat(both) / (total - both)] END AS jaccardSimilarity
