package io.tidegraph.queries.language;

import io.tidegraph.Vertex;
import io.tidegraph.queries.language.internal.exec.Labelling;
import io.tidegraph.queries.language.internal.plan.Prepared;
import io.tidegraph.queries.language.internal.plan.Procedures;
import io.tidegraph.queries.language.internal.syntax.Parsing;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;

/** A set of procedures, and a cache of the statements prepared with it. Safe to share between threads and graphs. */
public final class Language {
    private static final int MAX_CACHED = 1000;
    private static final int MAX_CACHED_CHARS = 20_000;
    private static final Language STANDARD = new Language(Procedures.standard());

    private final Procedures procedures;
    private final Map<String, Query> prepared = new ConcurrentHashMap<>();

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
        Query query = prepared.get(text);
        if (query == null) {
            query = new Query(text, Prepared.of(text, procedures, true));
            if (prepared.size() >= MAX_CACHED) {
                prepared.clear();
            }
            if (text.length() <= MAX_CACHED_CHARS) {
                prepared.put(text, query);
            }
        }
        return query;
    }

    /** Prepares each statement of a script. Semicolons separate them, and errors give their place in the script. */
    public List<Query> prepareAll(String script) {
        return Parsing.split(script).stream()
                .map(statement -> new Query(statement.text(), Prepared.of(statement, procedures, true)))
                .toList();
    }

    /** The labels that {@code labels()} gives a vertex: its type's name, if it counts as one, and its extra labels. */
    public static List<String> labelsOf(Vertex vertex) {
        return Labelling.of(vertex);
    }
}
