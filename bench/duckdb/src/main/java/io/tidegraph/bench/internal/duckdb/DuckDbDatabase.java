package io.tidegraph.bench.internal.duckdb;

import static java.util.Objects.requireNonNull;

import io.tidegraph.bench.internal.worker.Call;
import io.tidegraph.bench.internal.worker.Database;
import io.tidegraph.bench.internal.worker.Opening;
import io.tidegraph.bench.internal.worker.Task;
import java.nio.file.Path;
import java.sql.Array;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** The five multi-hop reads as prepared SQL, on one connection. */
public final class DuckDbDatabase implements Database {
    private final Connection connection;
    private final Map<String, PreparedStatement> statements = new HashMap<>();

    public DuckDbDatabase(Opening opening) throws SQLException {
        connection = connect(Path.of(opening.store()));
    }

    static Connection connect(Path store) throws SQLException {
        Properties settings = new Properties();
        settings.setProperty("autoinstall_known_extensions", "false");
        return DriverManager.getConnection("jdbc:duckdb:" + store.resolve("finbench.duckdb"), settings);
    }

    @Override
    public Task prepare(Call call) {
        Sql sql = Sql.of(call.statement().name());
        List<Object> values = sql.parameters().stream()
                .map(name -> requireNonNull(call.parameters().get(name), name))
                .toList();
        return () -> {
            try {
                return run(sql.text(), values);
            } catch (SQLException failure) {
                throw new IllegalStateException(failure.getMessage(), failure);
            }
        };
    }

    private List<Object[]> run(String text, List<Object> values) throws SQLException {
        PreparedStatement statement = statements.get(text);
        if (statement == null) {
            statement = connection.prepareStatement(text);
            statements.put(text, statement);
        }
        for (int i = 0; i < values.size(); i++) {
            statement.setObject(i + 1, values.get(i));
        }
        List<Object[]> rows = new ArrayList<>();
        try (ResultSet result = statement.executeQuery()) {
            int width = result.getMetaData().getColumnCount();
            while (result.next()) {
                Object[] row = new Object[width];
                for (int i = 0; i < width; i++) {
                    Object value = result.getObject(i + 1);
                    row[i] = value instanceof Array list ? list.getArray() : value;
                }
                rows.add(row);
            }
        }
        return rows;
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException failure) {
            throw new IllegalStateException(failure.getMessage(), failure);
        }
    }
}
