// How alike two persons' investments are.
LET first = COLLECT { MATCH (:Person {id: $pid1})-[:invest]->(c) AFTER $startTime BEFORE $endTime RETURN DISTINCT c },
    second = COLLECT { MATCH (:Person {id: $pid2})-[:invest]->(c) AFTER $startTime BEFORE $endTime RETURN DISTINCT c },
    both = size([c IN first WHERE c IN second]),
    either = size(first) + size(second) - both
RETURN CASE either WHEN 0 THEN 0.0 ELSE round(toFloat(both) / either, 3) END AS jaccardSimilarity
