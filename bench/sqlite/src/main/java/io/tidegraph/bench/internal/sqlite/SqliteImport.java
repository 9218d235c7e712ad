package io.tidegraph.bench.internal.sqlite;

import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;

/** Loads the accounts and the payments into a new folder, and builds the indexes afterwards, which packs them. */
public final class SqliteImport {
    private SqliteImport() {}

    public static void main(String[] arguments) throws IOException, SQLException {
        try (Connection connection = SqliteLedger.connect(Files.createDirectories(Path.of(arguments[0])))) {
            SqliteLedger.execute(
                    connection,
                    "PRAGMA journal_mode = OFF",
                    "BEGIN",
                    "CREATE TABLE account (number INTEGER PRIMARY KEY, key TEXT NOT NULL)",
                    "CREATE TABLE payment (id TEXT NOT NULL, payer INTEGER NOT NULL, payee INTEGER NOT NULL,"
                            + " time INTEGER NOT NULL, cents INTEGER NOT NULL)");
            loadPayments(connection, Path.of(arguments[2]), loadAccounts(connection, Path.of(arguments[1])));
            SqliteLedger.execute(
                    connection,
                    "CREATE UNIQUE INDEX account_key ON account (key)",
                    "CREATE UNIQUE INDEX payment_id ON payment (id)",
                    "CREATE INDEX payment_payer ON payment (payer, time, cents)",
                    "CREATE INDEX payment_payee ON payment (payee, time, cents)",
                    "ANALYZE",
                    "COMMIT",
                    "PRAGMA journal_mode = WAL");
        }
    }

    private static Map<String, Integer> loadAccounts(Connection connection, Path file)
            throws IOException, SQLException {
        Map<String, Integer> numbers = new HashMap<>();
        try (BufferedReader in = Files.newBufferedReader(file);
                PreparedStatement insert = connection.prepareStatement("INSERT INTO account VALUES (?, ?)")) {
            in.readLine();
            for (String key = in.readLine(); key != null; key = in.readLine()) {
                numbers.put(key, numbers.size() + 1);
                insert.setInt(1, numbers.size());
                insert.setString(2, key);
                insert.executeUpdate();
            }
        }
        return numbers;
    }

    private static void loadPayments(Connection connection, Path file, Map<String, Integer> accounts)
            throws IOException, SQLException {
        try (BufferedReader in = Files.newBufferedReader(file);
                PreparedStatement insert = connection.prepareStatement("INSERT INTO payment VALUES (?, ?, ?, ?, ?)")) {
            in.readLine();
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                String[] cells = line.split(",", -1);
                insert.setString(1, cells[0]);
                insert.setObject(2, accounts.get(cells[1]));
                insert.setObject(3, accounts.get(cells[2]));
                insert.setLong(4, Long.parseLong(cells[3]));
                insert.setLong(5, new BigDecimal(cells[4]).movePointRight(2).longValueExact());
                insert.executeUpdate();
            }
        }
    }
}
