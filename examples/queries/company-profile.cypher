// The accounts, loans, investors and staff of the company $id. FinBench's data has no workIn edges; sample.cypher does.
MATCH (c:Company {id: $id})
RETURN COLLECT { MATCH (c)-[:own]->(a) RETURN a.id ORDER BY a.id } AS accounts,
       COLLECT { MATCH (c)-[:apply]->(l) RETURN l.id ORDER BY l.id } AS loans,
       COLLECT { MATCH (c)<-[:invest]-(i) RETURN i.name ORDER BY i.name } AS investors,
       COLLECT { MATCH (c)<-[:workIn]-(p) RETURN p.name ORDER BY p.name } AS staff
