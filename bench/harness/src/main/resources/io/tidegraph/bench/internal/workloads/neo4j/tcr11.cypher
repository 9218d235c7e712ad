MATCH (:Person {id: $id}) ((a)-[e:guarantee]->(b) WHERE @window(e) AND @uncut (a)-[e:guarantee]->(b)){1,5} (other)
WITH DISTINCT other
MATCH (other)-[:apply]->(loan)
WITH DISTINCT loan
WITH sum(loan.loanAmount) AS amount, count(*) AS numLoans
RETURN @round[amount] AS sumLoanAmount, numLoans
