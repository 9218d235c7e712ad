// Adds a company. No row means that the id is taken.
FILTER NOT EXISTS { (:Company {id: $companyId}) }
CREATE (:Company {
  id: $companyId, name: $companyName, isBlocked: $isBlocked, createTime: $time, country: $country, city: $city,
  business: $business, description: $description, url: $url
})
RETURN 'committed' AS outcome
