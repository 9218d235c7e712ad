MATCH (a:Account {id: $id})<-[e:transfer]-(mid) WHERE @window(e)
WITH DISTINCT a, mid
MATCH (mid)-[e:transfer]->(dst) WHERE @window(e) AND dst <> a
WITH DISTINCT dst
WHERE dst.isBlocked
RETURN dst.id AS dstId
ORDER BY dstId
