package io.tidegraph.bench.internal.duckdb;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;

/** Given a store and a FinBench snapshot, makes a table of each file. Given only a store, prepares it for the reads. */
public final class DuckDbImport {
    private static final String LOAD = """
            CREATE TABLE "%s" AS
            SELECT * REPLACE (coalesce(try_cast(createTime AS BIGINT), epoch_ms(try_cast(createTime AS TIMESTAMP))) AS createTime)
            FROM read_csv(?, delim = '|', header = true, quote = '', types = {'createTime': 'VARCHAR'})
            """;

    /** What an index is to a graph database: each edge's rank for the cut, in the order that lets scans skip blocks. */
    private static final String RANK = """
            CREATE TABLE %1$s AS
            SELECT %3$s AS near, %4$s AS far, createTime AS time, amount,
                   row_number() OVER (PARTITION BY %3$s ORDER BY createTime DESC, %4$s DESC, amount DESC) AS rank
            FROM %2$s ORDER BY near, time
            """;

    private DuckDbImport() {}

    public static void main(String[] arguments) throws IOException, SQLException {
        try (Connection connection = DuckDbDatabase.connect(Files.createDirectories(Path.of(arguments[0])))) {
            if (arguments.length > 1) {
                load(connection, Path.of(arguments[1]));
            } else {
                try (Statement sql = connection.createStatement()) {
                    sql.execute(RANK.formatted("transferOut", "AccountTransferAccount", "fromId", "toId"));
                    sql.execute(RANK.formatted("transferIn", "AccountTransferAccount", "toId", "fromId"));
                    sql.execute(RANK.formatted("withdrawOut", "AccountWithdrawAccount", "fromId", "toId"));
                }
            }
        }
    }

    private static void load(Connection connection, Path snapshot) throws IOException, SQLException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(snapshot, "[A-Z]*.csv{,.gz}")) {
            for (Path file : files) {
                String table = file.getFileName().toString().replaceAll("\\W.*", "");
                try (PreparedStatement sql = connection.prepareStatement(LOAD.formatted(table))) {
                    sql.setString(1, file.toString());
                    sql.execute();
                }
            }
        }
    }
}
