// Adds a person. No row means that the id is taken.
FILTER NOT EXISTS { (:Person {id: $personId}) }
CREATE (:Person {
  id: $personId, name: $personName, isBlocked: $isBlocked, createTime: $time, gender: $gender,
  birthday: $birthday, country: $country, city: $city
})
RETURN 'committed' AS outcome
