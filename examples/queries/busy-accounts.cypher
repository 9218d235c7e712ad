// All accounts with more than $minIn transfers in and $minOut out, each above $threshold.
MATCH (a:Account)
LET received = COUNT { (a)<-[e:transfer WHERE e.amount > $threshold]-() SINCE $since BEFORE $until }
FILTER received > $minIn
LET sent = COUNT { (a)-[e:transfer WHERE e.amount > $threshold]->() SINCE $since BEFORE $until }
FILTER sent > $minOut
RETURN a.id AS account, received, sent
ORDER BY account
