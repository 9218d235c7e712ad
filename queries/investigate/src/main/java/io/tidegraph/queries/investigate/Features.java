package io.tidegraph.queries.investigate;

import io.tidegraph.Edge;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TidegraphException;
import io.tidegraph.queries.investigate.internal.features.Choices;
import io.tidegraph.queries.investigate.internal.features.Definition;
import io.tidegraph.queries.investigate.internal.features.HistoryPass;
import io.tidegraph.queries.investigate.internal.features.Lookback;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Describes payments in numbers for a model, from the edges of their type that came no later. A payment has the same
 * features live and over history. Immutable, and independent of any graph.
 *
 * <pre>{@code
 * Features features = Features.over(List.of("1d", "7d"));
 * Map<String, Object> row = graph.read(tx -> features.of(tx, payment));
 * }</pre>
 */
public final class Features {
    private final Choices choices;
    private final List<String> columns;

    private Features(Choices choices) {
        this.choices = choices;
        columns = List.copyOf(choices.columns().keySet());
    }

    /**
     * The features for some windows, each of which is a {@linkplain Option span}. A window reaches back from the payment,
     * includes it, and excludes what is exactly that much older.
     *
     * @throws IllegalArgumentException if there is no window, or one is repeated or is not a span above 0
     */
    public static Features over(List<?> windows) {
        List<Lookback> parsed = windows.stream().map(Lookback::of).toList();
        return new Features(new Choices(parsed, Choices.USUAL_CAP, Choices.USUAL_HOPS));
    }

    /**
     * A copy whose statistics look at this many of an account's newest edges, and whose searches each read this many. The
     * default is 2,000. Counts and sums are never capped.
     *
     * @throws IllegalArgumentException unless it is from 2 to 10,000,000
     */
    public Features withCap(int edges) {
        return new Features(new Choices(choices.windows(), edges, choices.maxHops()));
    }

    /**
     * A copy that counts cycles of up to this many edges. The default is 6.
     *
     * @throws IllegalArgumentException unless it is from 2 to 62
     */
    public Features withMaxHops(int hops) {
        return new Features(new Choices(choices.windows(), choices.cap(), hops));
    }

    /** The names of a row's values, in order. */
    public List<String> columns() {
        return columns;
    }

    /**
     * One payment's row, by {@linkplain #columns column}. The transaction may be the one that is adding the payment.
     *
     * @throws IllegalArgumentException if the windows do not suit the edge's kind of time
     */
    public Map<String, @Nullable Object> of(ReadTransaction tx, long edge) {
        Edge payment = tx.edge(edge);
        List<@Nullable Object> values = new Definition(choices, payment.type()).live(tx, payment);
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        for (int i = 0; i < columns.size(); i++) {
            row.put(columns.get(i), values.get(i));
        }
        return Collections.unmodifiableMap(row);
    }

    /**
     * The rows of all payments from one {@linkplain Option time} until another. Their windows also see earlier payments.
     *
     * @param type the name of the edge type, or null for {@code transfer} or the only type
     * @param since the first time, or null for no limit
     * @param until the first time that is left out, or null for no limit
     * @throws IllegalArgumentException if the windows or the times do not suit the edges
     * @throws TidegraphException if there is no such type
     */
    public FeatureHistory history(
            ReadTransaction tx, @Nullable String type, @Nullable Object since, @Nullable Object until) {
        Map<Option, Object> options = new HashMap<>();
        Optional.ofNullable(type).ifPresent(name -> options.put(Option.TYPES, name));
        Optional.ofNullable(since).ifPresent(time -> options.put(Option.SINCE, time));
        Optional.ofNullable(until).ifPresent(time -> options.put(Option.UNTIL, time));
        return new HistoryPass(tx, choices, options);
    }
}
