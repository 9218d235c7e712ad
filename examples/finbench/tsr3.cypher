// The share of an account's incoming transfers that are large and come from blocked accounts.
LET total = COUNT { (:Account {id: $id})<-[:transfer]-() },
    blocked = COUNT {
      (:Account {id: $id})<-[e:transfer]-(src) AFTER $startTime BEFORE $endTime
      WHERE e.amount > $threshold AND src.isBlocked
    }
RETURN CASE total WHEN 0 THEN -1.0 ELSE round(toFloat(blocked) / total, 3) END AS blockRatio
