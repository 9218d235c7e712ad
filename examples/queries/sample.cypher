// A small bank with FinBench's names, on which the other queries in this folder find something.
CREATE GRAPH TYPE {
  (:Person {id INTEGER KEY, name STRING, isBlocked BOOLEAN}),
  (:Company {id INTEGER KEY, name STRING}),
  (:Account {id INTEGER KEY, isBlocked BOOLEAN}),
  (:Loan {id INTEGER KEY, loanAmount DECIMAL}),
  (:Account)-[:transfer {timestamp TIMESTAMP TIME, amount DECIMAL AMOUNT}]->(:Account),
  (:Account)-[:withdraw {timestamp TIMESTAMP TIME, amount DECIMAL AMOUNT}]->(:Account),
  (:Loan)-[:deposit {timestamp TIMESTAMP TIME, amount DECIMAL AMOUNT}]->(:Account),
  (:Account)-[:repay {timestamp TIMESTAMP TIME, amount DECIMAL AMOUNT}]->(:Loan),
  (:Person|Company)-[:own]->(:Account) ONE PER TARGET,
  (:Person|Company)-[:apply]->(:Loan) ONE PER TARGET,
  (:Person|Company)-[:invest {ratio DECIMAL}]->(:Company) ONE PER PAIR,
  (:Person)-[:guarantee {timestamp TIMESTAMP TIME}]->(:Person),
  (:Person)-[:workIn]->(:Company)
};

UNWIND range(1, 9) AS id
CREATE (:Account {id: id, isBlocked: id = 6});

UNWIND [[1, 2, 2, 100], [2, 3, 3, 95], [3, 4, 4, 90], [4, 5, 5, 85], [5, 6, 6, 20], [6, 7, 7, 10],
        [2, 1, 1, 7], [2, 1, 8, 30], [2, 1, 9, 40],
        [3, 8, 1, 10], [4, 8, 1, 10], [5, 8, 1, 10], [6, 8, 1, 10], [7, 8, 1, 10], [7, 8, 2, 10]] AS row
MATCH (a:Account {id: row[0]}), (b:Account {id: row[1]})
CREATE (a)-[:transfer {timestamp: date({year: 2024, month: 3, day: row[2]}), amount: row[3]}]->(b);

MATCH (a1:Account {id: 1}), (a8:Account {id: 8}), (a9:Account {id: 9})
CREATE (ada:Person {id: 1, name: 'Ada'}), (bo:Person {id: 2, name: 'Bo'}), (cy:Person {id: 3, name: 'Cy'}),
       (mill:Company {id: 1, name: 'Mill'}), (holding:Company {id: 2, name: 'Holding'}),
       (loan:Loan {id: 1, loanAmount: 500.00}),
       (ada)-[:own]->(a1), (mill)-[:own]->(a8), (mill)-[:apply]->(loan), (cy)-[:workIn]->(mill),
       (a8)-[:withdraw {timestamp: '2024-03-03', amount: 55.50}]->(a9),
       (loan)-[:deposit {timestamp: '2024-03-01', amount: 120}]->(a1)-[:repay {timestamp: '2024-03-09', amount: 25}]->(loan),
       (ada)-[:invest {ratio: 0.4}]->(mill)<-[:invest {ratio: 0.6}]-(holding),
       (ada)-[:invest {ratio: 0.25}]->(holding)<-[:invest {ratio: 0.75}]-(bo),
       (ada)-[:guarantee {timestamp: '2024-03-01'}]->(bo)-[:guarantee {timestamp: '2024-03-02'}]->(cy),
       (cy)-[:guarantee {timestamp: '2024-03-03'}]->(ada);
