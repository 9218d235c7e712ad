package io.tidegraph.bench.internal.duckdb;

import java.util.List;

/** A read in SQL, and the names of its numbered parameters. Each hop is a join that keeps only the best arrival. */
record Sql(String text, List<String> parameters) {
    private static final String KEPT = "e.time > $2 AND e.time < $3 AND e.rank <= $4";

    private static final String TCR1 = """
            WITH one AS (SELECT far AS id, min(time) AS t FROM transferOut e WHERE near = $1 AND KEPT GROUP BY far),
            two AS (SELECT far AS id, min(time) AS t FROM one JOIN transferOut e ON near = id WHERE time > t AND KEPT GROUP BY far),
            three AS (SELECT DISTINCT far AS id FROM two JOIN transferOut e ON near = id WHERE time > t AND KEPT),
            reached AS (SELECT id, 1 AS distance FROM one UNION ALL SELECT id, 2 FROM two UNION ALL SELECT id, 3 FROM three)
            SELECT DISTINCT id, distance, m.mediumId, m.mediumType
            FROM reached JOIN MediumSignInAccount s ON s.accountId = id JOIN Medium m ON m.mediumId = s.mediumId
            WHERE s.createTime > $2 AND s.createTime < $3 AND m.isBlocked
            ORDER BY 2, 1, 3
            """;

    private static final String TCR2 = """
            WITH one AS (
              SELECT far AS id, max(time) AS t FROM PersonOwnAccount JOIN transferIn e ON near = accountId
              WHERE personId = $1 AND KEPT GROUP BY far),
            two AS (SELECT far AS id, max(time) AS t FROM one JOIN transferIn e ON near = id WHERE time < t AND KEPT GROUP BY far),
            three AS (SELECT far AS id FROM two JOIN transferIn e ON near = id WHERE time < t AND KEPT),
            loans AS (
              SELECT DISTINCT accountId, loanId FROM LoanDepositAccount
              WHERE createTime > $2 AND createTime < $3
                AND accountId IN (SELECT id FROM one UNION ALL SELECT id FROM two UNION ALL SELECT id FROM three))
            SELECT accountId, floor(sum(loanAmount) * 1000 + 0.5) / 1000, floor(sum(balance) * 1000 + 0.5) / 1000
            FROM loans JOIN Loan USING (loanId) GROUP BY accountId ORDER BY 2 DESC, 1
            """;

    /** One row for each level of a search from both ends, which grows the smaller frontier. */
    private static final String TCR3 = """
            WITH RECURSIVE search(hops, sources, targets, frontier, opposite, met) AS (
              SELECT 0, [$1::BIGINT], [$4::BIGINT], [$1::BIGINT], [$4::BIGINT], $1 = $4
              UNION ALL
              SELECT hops + 1,
                     CASE WHEN forward THEN sources || found ELSE sources END,
                     CASE WHEN forward THEN targets ELSE targets || found END,
                     CASE WHEN forward THEN found ELSE frontier END,
                     CASE WHEN forward THEN opposite ELSE found END,
                     list_has_any(found, CASE WHEN forward THEN targets ELSE sources END)
              FROM (SELECT *, len(frontier) <= len(opposite) AS forward FROM search WHERE NOT met),
                   (SELECT list(id) AS found FROM (
                      (SELECT far AS id FROM transferOut WHERE time > $2 AND time < $3
                         AND near IN (SELECT unnest(frontier) FROM search WHERE NOT met AND len(frontier) <= len(opposite))
                       EXCEPT SELECT unnest(sources) FROM search)
                      UNION ALL
                      (SELECT far FROM transferIn WHERE time > $2 AND time < $3
                         AND near IN (SELECT unnest(opposite) FROM search WHERE NOT met AND len(frontier) > len(opposite))
                       EXCEPT SELECT unnest(targets) FROM search)))
              WHERE found IS NOT NULL)
            SELECT coalesce(min(hops), -1) FROM search WHERE met AND hops > 0
            """;

    private static final String TCR5 = """
            WITH one AS (
              SELECT near AS a, far AS b, min(time) AS t FROM PersonOwnAccount JOIN transferOut e ON near = accountId
              WHERE personId = $1 AND far <> near AND KEPT GROUP BY ALL),
            two AS (
              SELECT a, b, far AS c, min(time) AS t FROM one JOIN transferOut e ON near = b
              WHERE time > one.t AND far NOT IN (a, b) AND KEPT GROUP BY ALL),
            three AS (
              SELECT DISTINCT a, b, c, far AS d FROM two JOIN transferOut e ON near = c
              WHERE time > t AND far NOT IN (a, b, c) AND KEPT)
            SELECT [a, b, c, d] FROM three UNION ALL SELECT [a, b, c] FROM two UNION ALL SELECT [a, b] FROM one
            """;

    /** With a threshold of 0, as in LDBC's parameters, where no account's inflow is needed. */
    private static final String TCR8 = """
            WITH payments AS NOT MATERIALIZED (
              SELECT near, far, amount FROM (FROM transferOut UNION ALL FROM withdrawOut) e WHERE amount > 0 AND KEPT),
            first AS (SELECT accountId AS id FROM LoanDepositAccount WHERE loanId = $1 AND createTime > $2 AND createTime < $3),
            one AS (SELECT far, amount, 2 AS distance FROM payments WHERE near IN (FROM first)),
            second AS (SELECT far AS id FROM one EXCEPT FROM first),
            two AS (SELECT far, amount, 3 FROM payments WHERE near IN (FROM second)),
            three AS (SELECT far, amount, 4 FROM payments WHERE near IN (SELECT far FROM two EXCEPT FROM first EXCEPT FROM second))
            SELECT far, CASE WHEN loanAmount = 0 THEN -1 ELSE floor(sum(amount) / loanAmount * 1000 + 0.5) / 1000 END, min(distance)
            FROM (FROM one UNION ALL FROM two UNION ALL FROM three), Loan WHERE loanId = $1
            GROUP BY far, loanAmount ORDER BY 3 DESC, 2 DESC, 1
            """;

    static Sql of(String read) {
        if (read.equals("TCR3")) {
            return new Sql(TCR3, List.of("id1", "startTime", "endTime", "id2"));
        }
        String text = switch (read) {
            case "TCR1" -> TCR1;
            case "TCR2" -> TCR2;
            case "TCR5" -> TCR5;
            default -> TCR8;
        };
        return new Sql(text.replace("KEPT", KEPT), List.of("id", "startTime", "endTime", "truncationLimit"));
    }
}
