// The totals of an account's transfers out and in.
CALL () {
  MATCH (:Account {id: $id})-[e:transfer]->() AFTER $startTime BEFORE $endTime
  RETURN round(sum(e.amount), 3) AS sumEdge1Amount,
         round(coalesce(max(e.amount), -1), 3) AS maxEdge1Amount,
         count(*) AS numEdge1
}
CALL () {
  MATCH (:Account {id: $id})<-[e:transfer]-() AFTER $startTime BEFORE $endTime
  RETURN round(sum(e.amount), 3) AS sumEdge2Amount,
         round(coalesce(max(e.amount), -1), 3) AS maxEdge2Amount,
         count(*) AS numEdge2
}
RETURN sumEdge1Amount, maxEdge1Amount, numEdge1, sumEdge2Amount, maxEdge2Amount, numEdge2
