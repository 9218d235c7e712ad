package io.tidegraph.tools.internal.query;

import static java.util.Objects.requireNonNull;

import io.tidegraph.Budget;
import io.tidegraph.TidegraphException;
import io.tidegraph.queries.language.Query;
import io.tidegraph.tools.internal.client.Client;
import io.tidegraph.tools.internal.output.OutputFormat;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A session on a server, whose connection it closes. */
public final class RemoteSession extends StatementSession {
    private final Client client;

    private final boolean readOnly;

    public RemoteSession(Client client, Budget budget, boolean readOnly) {
        super(budget);
        this.client = client;
        this.readOnly = readOnly;
    }

    @Override
    public Summary run(Query query, Map<String, @Nullable Object> parameters, OutputFormat format, Writer out)
            throws IOException {
        return print(client.run(query.text(), parameters, budget, readOnly), format, out);
    }

    @Override
    public boolean inTransaction() {
        return client.inTransaction();
    }

    @Override
    public void close() {
        client.close();
    }

    @Override
    @Nullable
    Object evaluate(Query query, Map<String, @Nullable Object> parameters) {
        return client.run(query.text(), parameters, budget, true)
                .toList()
                .get(0)
                .get(0);
    }

    @Override
    void cancel() {
        client.cancel();
    }

    @Override
    List<Completion.Type> types() {
        String listing = "CALL db.types() YIELD name, kind, properties RETURN name, kind, [p IN properties | p.name]";
        try {
            return client.run(listing, Map.of(), budget, true).toList().stream()
                    .map(row -> new Completion.Type(
                            String.valueOf(row.get(0)),
                            "edge".equals(row.get(1)),
                            ((List<?>) requireNonNull(row.get(2)))
                                    .stream().map(String::valueOf).toList()))
                    .toList();
        } catch (TidegraphException metAgainByTheNextStatement) {
            return List.of();
        }
    }

    @Override
    void begin() {
        client.begin();
    }

    @Override
    void end(boolean commit) {
        client.end(commit);
    }

    @Override
    boolean transactionGoesOn() {
        return !client.transactionFailed();
    }
}
