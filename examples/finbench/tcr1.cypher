// Accounts within three transfers of rising time that a blocked medium signed in to.
MATCH TRUNCATING (transfer ($truncationOrder) = $truncationLimit)
      (:Account {id: $id})-[e:transfer*1..3]->(other:Account)<-[:signIn]-(medium:Medium {isBlocked: true})
      AFTER $startTime BEFORE $endTime
WHERE isAsc(relationships(e, 'timestamp'))
RETURN DISTINCT other.id AS otherId, size(e) AS accountDistance, medium.id AS mediumId, medium.type AS mediumType
ORDER BY accountDistance, otherId, mediumId
