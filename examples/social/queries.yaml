profile:
  text: 'MATCH (u:User {id: $id}) RETURN u.name, u.age, u.city'
  parameters:
    id: {from: 0, to: 4999}

feed:
  text: |
    MATCH (:User {id: $id})-[:FOLLOWS]->(author)-[:WROTE]->(p)
    RETURN p.id, author.name ORDER BY p.id DESC LIMIT 10
  ordered: true
  parameters:
    id: {from: 0, to: 4999}

ages:
  kind: aggregate
  text: 'MATCH (u:User {city: $city}) RETURN count(*), min(u.age), avg(u.age), max(u.age)'
  calls: 20
  parameters:
    city: {oneOf: [Accra, Bergen, Cusco, Fez]}

suggestions:
  kind: analytical
  text: |
    MATCH (u:User {id: $id})-[:FOLLOWS]->()-[:FOLLOWS]->(other)
    WHERE other <> u AND NOT EXISTS { (u)-[:FOLLOWS]->(other) }
    RETURN other.id AS id, count(*) AS mutual ORDER BY mutual DESC, id LIMIT 5
  ordered: true
  parameters:
    id: {from: 0, to: 4999}

reach:
  kind: analytical
  text: 'MATCH (:User {id: $id})-[:FOLLOWS*1..3]->(other) RETURN count(DISTINCT other)'
  parameters:
    id: {from: 0, to: 4999}

post:
  text: 'MATCH (u:User {id: $author}) CREATE (u)-[:WROTE]->(:Post {id: $id, length: $length})'
  parameters:
    author: {from: 0, to: 4999}
    id: {countFrom: 10000}
    length: {from: 20, to: 280}

birthday:
  kind: update
  text: 'MATCH (u:User {id: $id}) SET u.age = u.age + 1 RETURN u.age'
  parameters:
    id: {from: 0, to: 4999}
