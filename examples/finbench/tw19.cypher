// Blocks a person. No row means that the id is unknown.
MATCH (person:Person {id: $personId})
SET person.isBlocked = true
RETURN 'committed' AS outcome
