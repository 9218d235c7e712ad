package io.tidegraph.queries.language.internal.traversal;

import io.tidegraph.Direction;
import io.tidegraph.EdgeCursor;
import io.tidegraph.EdgeType;
import io.tidegraph.Property;
import io.tidegraph.queries.Step;
import io.tidegraph.queries.Truncation;
import io.tidegraph.queries.language.internal.ast.Clause;
import io.tidegraph.queries.language.internal.exec.Eval;
import io.tidegraph.queries.language.internal.exec.QueryRun;
import io.tidegraph.queries.language.internal.operator.RowSteps;
import io.tidegraph.queries.language.internal.value.Expect;
import io.tidegraph.queries.language.internal.value.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One entry of TRUNCATING. A null type stands for all types that have no entry of their own. */
public record Cap(
        @Nullable String type,
        List<Clause.CapKey> keys,
        @Nullable Eval order,
        Eval limit) {
    private static final Pattern KEY =
            Pattern.compile("\\s*(\\S+)(?:\\s+(ASC|DESC)(?:ENDING)?)?\\s*", Pattern.CASE_INSENSITIVE);

    /** Cuts a step. The kernels rank by time and by amount; any other order becomes a test of each edge. */
    Step apply(QueryRun run, Step step, EdgeType edges, Direction direction, ToLongFunction<EdgeCursor> near) {
        long count = RowSteps.amount(run, limit, 0, "A truncation limit");
        List<Clause.CapKey> ranking = keys;
        if (order != null) {
            String text = Expect.string(order.eval(run));
            for (Truncation.Order known : Truncation.Order.values()) {
                if (known.name().equals(text)) {
                    return step.truncated(new Truncation(count, known));
                }
            }
            ranking = parse(text, edges);
        }
        boolean descending = ranking.isEmpty() || ranking.get(0).descending();
        if (ranking.isEmpty() || isOnly(ranking, edges.timeProperty())) {
            return step.truncated(new Truncation(
                    count, descending ? Truncation.Order.TIMESTAMP_DESCENDING : Truncation.Order.TIMESTAMP_ASCENDING));
        } else if (isOnly(ranking, edges.amountProperty())) {
            return step.truncated(new Truncation(
                    count, descending ? Truncation.Order.AMOUNT_DESCENDING : Truncation.Order.AMOUNT_ASCENDING));
        }
        RankedCut cut = new RankedCut(run, run.tx.cursor(edges, direction), ranking, count);
        return step.where(cursor -> cut.keeps(near.applyAsLong(cursor), cursor.edgeId()));
    }

    private static boolean isOnly(List<Clause.CapKey> ranking, Optional<Property> property) {
        return ranking.size() == 1
                && property.isPresent()
                && property.get().name().equals(ranking.get(0).property());
    }

    private static List<Clause.CapKey> parse(String text, EdgeType edges) {
        List<Clause.CapKey> keys = new ArrayList<>();
        for (String part : text.split(",", -1)) {
            Matcher key = KEY.matcher(part);
            if (!key.matches()
                    || (key.group(2) == null && edges.findProperty(key.group(1)).isEmpty())) {
                throw Expect.badArgument(Names.quote(text)
                        + " is no truncation order; expected one like 'amount DESC, timestamp ASC' or one of "
                        + Arrays.toString(Truncation.Order.values()));
            }
            keys.add(new Clause.CapKey(key.group(1), "DESC".equalsIgnoreCase(key.group(2))));
        }
        return keys;
    }
}
