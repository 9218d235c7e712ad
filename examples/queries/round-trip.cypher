// For each account that $id paid and that later paid back: the sums and maxima of both ways.
MATCH (a:Account {id: $id})-[out:transfer]->(b) SINCE $since BEFORE $until
WITH a, b, min(out.timestamp) AS first, sum(out.amount) AS sent, max(out.amount) AS maxSent
MATCH (b)-[back:transfer]->(a) AFTER first BEFORE $until
RETURN b.id AS other, sent, maxSent, sum(back.amount) AS returned, max(back.amount) AS maxReturned
ORDER BY other
