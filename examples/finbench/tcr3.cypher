// The fewest transfers that lead from one account to another.
OPTIONAL MATCH p = ANY SHORTEST ACYCLIC (:Account {id: $id1})-[:transfer]->+(:Account {id: $id2})
               AFTER $startTime BEFORE $endTime
RETURN coalesce(length(p), -1) AS shortestPathLength
