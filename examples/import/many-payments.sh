#!/bin/sh
# Prints ROWS made-up payments with string keys and ids, in no order, among a tenth as many accounts.
# Usage: many-payments.sh ROWS > payments.csv
exec awk -v rows="${1:?how many rows}" '
function random(below) {
    seed = seed * 48271 % 2147483647
    return seed % below
}
BEGIN {
    seed = 1
    accounts = int(rows / 10) + 1
    print "id,payer,payee,booked,amount"
    for (row = 0; row < rows; row++) {
        printf "P%08x-%d,ACCT%09d,ACCT%09d,2024-%02d-%02dT%02d:%02d:%02dZ,%d.%02d\n",
            random(2147483647), row, random(accounts), random(accounts),
            1 + random(12), 1 + random(28), random(24), random(60), random(60), random(100000), random(100)
    }
}'
