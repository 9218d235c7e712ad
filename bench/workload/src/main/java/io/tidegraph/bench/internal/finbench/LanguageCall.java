package io.tidegraph.bench.internal.finbench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tidegraph.ReadTransaction;
import io.tidegraph.Transaction;
import io.tidegraph.queries.finbench.Outcome;
import io.tidegraph.queries.language.Query;
import io.tidegraph.queries.language.Result;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An operation as its query file, with its parameters parsed, so that running it again costs only the query. */
public record LanguageCall(Query query, Map<String, @Nullable Object> parameters) {
    private static final Map<String, Query> QUERIES = new ConcurrentHashMap<>();
    private static final Pattern INTEGER = Pattern.compile("(p?id|\\w+Id)\\d?|time|\\w+Time|lastLogin|truncationLimit");
    private static final Pattern NUMBER =
            Pattern.compile("threshold\\d?|\\w+Threshold|amount|loanAmount|balance|ratio|loanRate");

    public static LanguageCall of(Request request) {
        return of(request, Guarantees.FIVE_HOPS);
    }

    static LanguageCall of(Request request, Guarantees guarantees) {
        Operation operation = request.operation();
        // Both ways refuse the same requests, in the same words.
        if (operation.isRead()) {
            ReadCall.of(request);
        } else {
            WriteCall.of(request);
        }
        Map<String, @Nullable Object> parameters = new HashMap<>();
        for (String name : operation.parameters()) {
            parameters.put(name, request.optional(name, same -> value(request, name)));
        }
        return new LanguageCall(
                QUERIES.computeIfAbsent(guarantees.queryFile(operation), LanguageCall::load), parameters);
    }

    public List<List<@Nullable Object>> rows(ReadTransaction tx) {
        return query.run(tx, parameters).toList();
    }

    /** An update's query gives its outcome as its one row, and no row if it is rejected. */
    public Outcome outcome(Transaction tx) {
        Result result = query.run(tx, parameters);
        return result.next()
                ? Outcome.valueOf(String.valueOf(result.get(0)).toUpperCase(Locale.ROOT))
                : Outcome.REJECTED;
    }

    private static Object value(Request request, String name) {
        if (INTEGER.matcher(name).matches()) {
            return request.integer(name);
        } else if (NUMBER.matcher(name).matches()) {
            return request.number(name);
        } else if (name.endsWith("Blocked")) {
            return request.flag(name);
        }
        return name.equals("birthday") ? request.date(name) : request.required(name);
    }

    private static Query load(String file) {
        try (InputStream text = requireNonNull(LanguageCall.class.getResourceAsStream(file), file)) {
            return Query.prepare(new String(text.readAllBytes(), UTF_8));
        } catch (IOException failure) {
            throw WorkloadException.cannot("read", file, failure);
        }
    }
}
