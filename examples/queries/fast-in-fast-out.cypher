// The counterparties of $id where nearly the same amount came in and then went out within $gap, such as 'P2D'.
MATCH (src)-[came:transfer]->(:Account {id: $id})-[went:transfer]->(dst) SINCE $since BEFORE $until
WHERE came.timestamp < went.timestamp <= came.timestamp + duration($gap)
  AND 0.8 * went.amount <= came.amount <= 1.2 * went.amount
RETURN DISTINCT src.id AS sender, dst.id AS receiver
ORDER BY sender, receiver
