MATCH (:Account {id: $id})<-[e:transfer]-(src)
WITH count(*) AS total, count(CASE WHEN @window(e) AND e.amount > $threshold AND src.isBlocked THEN 1 END) AS blocked
RETURN CASE WHEN total = 0 THEN -1.0 ELSE @round[toFloat(blocked) / total] END AS blockRatio
