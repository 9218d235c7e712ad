// A generated social network: 5,000 users who follow each other, and 10,000 posts that they like.
// It is made by arithmetic alone, so every database that runs these statements holds the same graph.
CREATE CONSTRAINT FOR (u:User) REQUIRE u.id IS UNIQUE;
CREATE CONSTRAINT FOR (p:Post) REQUIRE p.id IS UNIQUE;
CREATE INDEX FOR (u:User) ON (u.city);

UNWIND range(0, 4999) AS id
CREATE (:User {
  id: id, name: 'user' + toString(id), age: 16 + id * 37 % 61,
  city: ['Accra', 'Bergen', 'Cusco', 'Da Nang', 'Esbjerg', 'Fez', 'Graz'][id * id % 13 % 7]
});

// Squaring an evenly spread number favours low ids, so a few users have many followers.
UNWIND range(0, 4999) AS id
UNWIND range(1, 2 + id * 7 % 13) AS nth
WITH id, (id * 7919 + nth * nth * 104729) % 5000 AS draw
WITH DISTINCT id, draw * draw / 5000 AS otherId
WHERE otherId <> id
MATCH (u:User {id: id}), (other:User {id: otherId})
CREATE (u)-[:FOLLOWS]->(other);

UNWIND range(0, 9999) AS id
MATCH (author:User {id: id * 2477 % 5000})
CREATE (author)-[:WROTE]->(:Post {id: id, length: 20 + id * 53 % 260});

UNWIND range(0, 29999) AS like
WITH like, like * 6007 % 10007 AS draw
MATCH (u:User {id: like % 5000}), (p:Post {id: draw * draw / 10015})
CREATE (u)-[:LIKES]->(p);
