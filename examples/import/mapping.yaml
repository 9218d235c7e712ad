vertices:
  - type: Person
    files: people.csv
    key: number
    properties:
      number: {column: Customer no, type: integer}
      name: {type: string, index: indexed}
      born: {type: date, pattern: dd.MM.yyyy}
edges:
  - type: owns
    files: owners.csv
    zone: Europe/Berlin
    from: {type: Person, columns: owner}
    to: {type: Account, columns: account}
    time: since
  - type: transfer
    files: [payments.csv, tomorrow.csv]
    from: {type: Account, columns: payer}
    to: {type: Account, columns: payee}
    time: timestamp
    amount: amount
    currency: currency
    id: id
    properties:
      timestamp: {column: booked}
      amount: {column: sum}
      id: {column: reference}
