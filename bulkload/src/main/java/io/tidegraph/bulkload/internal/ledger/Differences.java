package io.tidegraph.bulkload.internal.ledger;

import io.tidegraph.bulkload.internal.message.Words;
import io.tidegraph.bulkload.internal.plan.Feed;
import io.tidegraph.kv.internal.schema.SchemaEditor;
import io.tidegraph.kv.internal.value.Values;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares two rows that claim the same key or id. */
public final class Differences {
    /** No property has an empty name, nor a name this long. */
    private static final List<String> ENDS = List.of("", " ".repeat(SchemaEditor.MAX_NAME_CHARS + 1));

    private record End(String type, Object key) {}

    private Differences() {}

    /** An edge's ends and properties, for {@link #account}. */
    public static Map<String, Object> ofEdge(
            String sourceType, Object source, String targetType, Object target, Map<String, Object> properties) {
        Map<String, Object> contents = new LinkedHashMap<>();
        contents.put(ENDS.get(0), new End(sourceType, source));
        contents.put(ENDS.get(1), new End(targetType, target));
        contents.putAll(properties);
        return contents;
    }

    /**
     * Counts a row as already present, or rejects it for the first field that differs. Numbers compare by value.
     *
     * @param where names the earlier row or edge
     */
    public static void account(
            RowLedger ledger,
            Feed feed,
            long line,
            Map<String, Object> earlier,
            Map<String, Object> now,
            Supplier<String> where) {
        String field = Stream.concat(earlier.keySet().stream(), now.keySet().stream())
                .filter(name -> !equal(earlier.get(name), now.get(name)))
                .findFirst()
                .orElse(null);
        if (field == null) {
            ledger.count(feed, line, RowLedger.Outcome.ALREADY_PRESENT);
            return;
        }
        int end = ENDS.indexOf(field);
        String name = end < 0 ? Words.quote(field) : end == 0 ? "the source" : "the target";
        ledger.reject(
                feed,
                line,
                end < 0 ? feed.column(field) : feed.keyColumn(end),
                describe(earlier.get(field)) + " for " + name + ", as in " + where.get() + ", which has the same "
                        + (feed.source().isEdges() ? "id" : "key"));
    }

    private static boolean equal(@Nullable Object earlier, @Nullable Object now) {
        return earlier instanceof End ? earlier.equals(now) : Values.equal(earlier, now);
    }

    private static String describe(@Nullable Object value) {
        if (value instanceof End end) {
            return end.type + " " + describe(end.key);
        }
        if (value instanceof byte[] bytes) {
            return describe(HexFormat.of().formatHex(bytes));
        }
        return value == null
                ? "no value"
                : Words.quote(value instanceof BigDecimal exact ? exact.toPlainString() : value.toString());
    }
}
