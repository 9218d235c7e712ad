// The planner moves the condition into its search from both ends.
MATCH (a:Account {id: $id1}), (b:Account {id: $id2})
WHERE $id1 <> $id2
WITH a, b LIMIT 1
MATCH p = shortestPath((a)-[:transfer*]->(b))
WHERE all(e IN relationships(p) WHERE @window(e))
RETURN coalesce(min(length(p)), -1) AS shortestPathLength
