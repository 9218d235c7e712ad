package io.tidegraph.queries.language;

import static java.util.Objects.requireNonNull;

import io.tidegraph.Budget;
import io.tidegraph.Meter;
import io.tidegraph.Vertex;
import io.tidegraph.queries.language.internal.ast.Position;
import io.tidegraph.queries.language.internal.exec.Labelling;
import io.tidegraph.queries.language.internal.seam.StatementCache;
import io.tidegraph.queries.language.internal.statement.Prepared;
import io.tidegraph.queries.language.internal.statement.Procedures;
import io.tidegraph.queries.language.internal.statement.StandaloneMeter;
import io.tidegraph.queries.language.internal.syntax.Parsing;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** A set of procedures, and a cache of the statements prepared with it. Safe to share between threads and graphs. */
public final class Language {

    private static final Language STANDARD = new Language(Procedures.standard());

    private final Procedures procedures;
    private final StatementCache<Query> prepared = new StatementCache<>();

    private Language(Procedures procedures) {
        this.procedures = procedures;
    }

    /** With the built-in procedures and those that {@link ServiceLoader} finds. */
    public static Language standard() {
        return STANDARD;
    }

    /** A copy that also has this procedure, in place of any of its name. */
    public Language with(Procedure procedure) {
        return new Language(procedures.with(procedure));
    }

    /**
     * Parses and checks one statement. Its types and properties are checked when it runs.
     *
     * @throws QueryException if the text is wrong
     */
    public Query prepare(String text) {
        return cached(text, null);
    }

    /**
     * As {@link #prepare(String)}, but a long text counts against a transaction's {@linkplain io.tidegraph.ReadTransaction#limit meter}, which can also cancel the work.
     *
     * @throws io.tidegraph.BudgetExceededException if time or memory runs out
     */
    public Query prepare(String text, Meter meter) {
        return cached(text, requireNonNull(meter));
    }

    /** Prepares each statement of a script. Semicolons separate them, and errors give their place in the script. */
    public List<Query> prepareAll(String script) {
        return prepareAll(script, Budget.UNLIMITED);
    }

    /**
     * As {@link #prepareAll(String)}, with the budget's time and memory for preparing each statement.
     *
     * @throws io.tidegraph.BudgetExceededException if one of those runs out
     */
    public List<Query> prepareAll(String script, Budget budget) {
        return Parsing.split(script).stream()
                .map(statement -> new Query(
                        statement.text(), Prepared.of(statement, procedures, true, new StandaloneMeter(budget))))
                .toList();
    }

    /** The labels that {@code labels()} gives a vertex: its type's name, if it counts as one, and its extra labels. */
    public static List<String> labelsOf(Vertex vertex) {
        return Labelling.of(vertex);
    }

    private Query cached(String text, @Nullable Meter meter) {
        Query query = prepared.get(text);
        if (query == null) {
            query = new Query(text, Prepared.of(Position.whole(text), procedures, true, meter));
            prepared.put(text, query);
        }
        return query;
    }
}
