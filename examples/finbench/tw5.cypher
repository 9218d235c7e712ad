// Opens an account for a company. No row means that it was rejected.
MATCH (owner:Company {id: $companyId})
WHERE NOT EXISTS { (:Account {id: $accountId}) }
CREATE (owner)-[:own {timestamp: $time, comment: $comment}]->(:Account {
  id: $accountId, createTime: $time, isBlocked: $accountBlocked, type: $accountType, nickname: $nickname,
  phonenum: $phoneNum, email: $email, freqLoginType: $freqLoginType, lastLoginTime: $lastLoginTime,
  accountLevel: $level
})
RETURN 'committed' AS outcome
