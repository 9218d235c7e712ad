// Adds a medium. No row means that the id is taken.
FILTER NOT EXISTS { (:Medium {id: $mediumId}) }
CREATE (:Medium {
  id: $mediumId, type: $mediumType, isBlocked: $isBlocked, createTime: $time, lastLoginTime: $lastLogin,
  riskLevel: $riskLevel
})
RETURN 'committed' AS outcome
