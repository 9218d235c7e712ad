// Every cycle of up to six guarantees between persons, once, from its lowest id.
MATCH p = SIMPLE (first:Person)-[:guarantee]->{2,6}(first) SINCE $since BEFORE $until
WHERE all(person IN nodes(p) WHERE person.id >= first.id)
RETURN DISTINCT [person IN nodes(p) | person.id] AS cycle
ORDER BY cycle
