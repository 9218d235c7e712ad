package io.tidegraph.bench.internal.generator;

import io.tidegraph.bench.internal.finbench.Operation;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The rows that one task writes: each goes to the snapshot or, from the split on, to the update stream. */
final class Batch {
    private static final double CHECKED_SHARE = 0.2;
    private static final int ROW_CHARS = 192;
    private static final String CUT = "|500|TIMESTAMP_DESCENDING";

    final Population population;
    final Draws draws;
    final Map<SnapshotFile, StringBuilder> snapshot = new EnumMap<>(SnapshotFile.class);
    final List<UpdateFiles.Row> updates = new ArrayList<>();

    private final Period period;

    Batch(Population population, Draws draws) {
        this.population = population;
        this.draws = draws;
        period = population.recipe.period();
    }

    /** Writes an update, given the values of its file's columns from the third on. */
    void write(Operation operation, long time, long dependencyTime, Object... columns) {
        if (time < period.split()) {
            for (SnapshotFile.Layout layout : SnapshotFile.layoutsOf(operation)) {
                layout.append(snapshot.computeIfAbsent(layout.file(), unused -> new StringBuilder()), time, columns);
            }
            return;
        }
        StringBuilder row =
                new StringBuilder(ROW_CHARS).append(time).append('|').append(dependencyTime);
        for (Object column : columns) {
            row.append('|').append(column);
        }
        Operation chosen = makeSomeChecked(operation, row);
        updates.add(new UpdateFiles.Row(chosen, time, row.toString()));
    }

    /** Writes an edge at a time when both ends exist, which come in the file's order. Returns false if none does. */
    boolean writeEdge(Operation operation, Entity first, Entity second, Object... properties) {
        boolean rhythmic =
                operation == Operation.TW12 && population.recipe.shape().dailyRhythm();
        long time = rhythmic ? draws.bankingTimeShared(first, second) : draws.timeShared(first, second);
        if (time == Draws.NEVER) {
            return false;
        }
        Object[] columns = new Object[2 + properties.length];
        columns[0] = first.id();
        columns[1] = second.id();
        System.arraycopy(properties, 0, columns, 2, properties.length);
        write(operation, time, Math.max(first.created(), second.created()), columns);
        return true;
    }

    /** Turns a share of the transfers and guarantees into read-writes, adding their columns to the row. */
    private Operation makeSomeChecked(Operation operation, StringBuilder row) {
        if ((operation != Operation.TW12 && operation != Operation.TW10) || !draws.chance(CHECKED_SHARE)) {
            return operation;
        }
        row.append('|').append(period.split()).append('|').append(period.end());
        if (operation == Operation.TW10) {
            row.append(CUT).append("|10000");
            return Operation.TRW3;
        }
        if (draws.chance(0.5)) {
            return Operation.TRW1;
        }
        row.append(CUT).append("|1000|1.0");
        return Operation.TRW2;
    }
}
