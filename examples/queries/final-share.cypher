// Each investor's share of the company $id, multiplying the ratios along chains of up to four holdings.
MATCH ACYCLIC (:Company {id: $id})<-[chain:invest]-{1,4}(investor)
WITH investor, sum(reduce(share = 1, holding IN chain | share * holding.ratio)) AS share
RETURN labels(investor)[0] AS kind, investor.id AS id, share
ORDER BY share DESC, kind, id
