package io.tidegraph.queries.investigate.internal.features;

import io.tidegraph.ValueType;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a user has chosen, and the columns that follow from it. */
public record Choices(List<Lookback> windows, int cap, int maxHops) {
    public static final int USUAL_CAP = 2000;
    public static final int USUAL_HOPS = 6;

    /** In the order of their columns. */
    static final List<String> SIDES = List.of("payer_out", "payer_in", "payee_out", "payee_in");

    private static final int MOST_HOPS = 62;
    private static final int MOST_CAP = 10_000_000;

    public Choices {
        if (windows.isEmpty()) {
            throw new IllegalArgumentException("Features need at least one window");
        }
        Set<String> names = new HashSet<>();
        for (Lookback window : windows) {
            if (!names.add(window.name())) {
                throw new IllegalArgumentException("The window '" + window.name() + "' is given twice");
            }
        }
        requireBetween("cap", cap, MOST_CAP);
        requireBetween("maxHops", maxHops, MOST_HOPS);
    }

    /** The columns in the order in which {@link Definition} fills them. Those that depend on the edges have the type ANY. */
    public Map<String, ValueType> columns() {
        return columns(ValueType.ANY, ValueType.ANY, ValueType.ANY, ValueType.ANY);
    }

    Map<String, ValueType> columns(ValueType id, ValueType time, ValueType key, ValueType amount) {
        Map<String, ValueType> columns = new LinkedHashMap<>();
        columns.put("id", id);
        columns.put("time", time);
        columns.put("payer", key);
        columns.put("payee", key);
        columns.put("amount", amount);
        columns.put("currency", ValueType.STRING);
        for (Lookback window : windows) {
            String end = "_" + window.name();
            for (String side : SIDES) {
                columns.put(side + "_count" + end, ValueType.INTEGER);
                columns.put(side + "_sum" + end, amount == ValueType.INTEGER ? ValueType.DECIMAL : amount);
                columns.put(side + "_accounts" + end, ValueType.INTEGER);
                for (String statistic : List.of("_mean", "_min", "_max", "_std", "_gap")) {
                    columns.put(side + statistic + end, ValueType.FLOAT);
                }
            }
            columns.put("new_pair" + end, ValueType.BOOLEAN);
            for (int hops = 2; hops <= maxHops; hops++) {
                columns.put("cycles_" + hops + end, ValueType.INTEGER);
            }
            columns.put("scatter_gather" + end, ValueType.INTEGER);
            columns.put("pass_through" + end, ValueType.INTEGER);
            columns.put("capped" + end, ValueType.STRING);
        }
        return Collections.unmodifiableMap(columns);
    }

    private static void requireBetween(String name, int value, int most) {
        if (value < 2 || value > most) {
            throw new IllegalArgumentException(
                    "`" + name + "` must be an integer from 2 to " + most + ", not '" + value + "'");
        }
    }
}
