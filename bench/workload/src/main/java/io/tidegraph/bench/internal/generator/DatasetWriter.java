package io.tidegraph.bench.internal.generator;

import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.bench.internal.finbench.Request;
import io.tidegraph.queries.Truncation;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Sends each simulated update to the snapshot or, from the split on, to the update stream. */
final class DatasetWriter implements AutoCloseable {
    private static final double CHECKED_TRANSFER_SHARE = 0.2;
    private static final double CHECKED_GUARANTEE_SHARE = 0.2;
    private static final List<Object> WINDOW = List.of(Period.SPLIT, Period.END);
    private static final List<Object> CUT = List.of(500, Truncation.Order.TIMESTAMP_DESCENDING);

    private final Path incremental;
    private final Draws draws;
    private final SnapshotFiles snapshot;
    private final Map<Operation, List<Row>> updates = new EnumMap<>(Operation.class);

    DatasetWriter(Path target, Draws draws) throws IOException {
        this.incremental = Files.createDirectories(target.resolve("incremental"));
        this.draws = draws;
        this.snapshot = new SnapshotFiles(Files.createDirectories(target.resolve("snapshot")));
    }

    /** Writes an update, given the values of its file's columns from the third on. */
    void write(Operation operation, long time, long dependencyTime, Object... columns) {
        List<Object> values = new ArrayList<>(List.of(time, dependencyTime));
        Collections.addAll(values, columns);
        if (time < Period.SPLIT) {
            snapshot.write(request(operation, values));
            return;
        }
        Operation chosen = makeSomeChecked(operation, values);
        updates.computeIfAbsent(chosen, unused -> new ArrayList<>())
                .add(new Row(time, request(chosen, values).toRow()));
    }

    /** Writes an edge at a time when both ends exist, which come in the file's order. Returns false if none does. */
    boolean writeEdge(Operation operation, Entity first, Entity second, Object... properties) {
        long time = draws.timeShared(first, second);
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

    /** Writes every file of the stream, sorted by time. */
    void writeUpdates() throws IOException {
        for (Operation operation : Operation.values()) {
            if (operation.isRead()) {
                continue;
            }
            List<Row> rows = updates.getOrDefault(operation, new ArrayList<>());
            rows.sort(Comparator.comparingLong(Row::time));
            try (Writer file = Files.newBufferedWriter(incremental.resolve(operation.fileName()))) {
                file.append(String.join("|", operation.columns())).append('\n');
                for (Row row : rows) {
                    file.append(row.text()).append('\n');
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        snapshot.close();
    }

    /** Turns a share of the transfers and guarantees into read-writes, adding their columns to {@code values}. */
    private Operation makeSomeChecked(Operation operation, List<Object> values) {
        if (operation == Operation.TW12 && draws.chance(CHECKED_TRANSFER_SHARE)) {
            values.addAll(WINDOW);
            if (draws.chance(0.5)) {
                return Operation.TRW1;
            }
            values.addAll(CUT);
            values.addAll(List.of(1000, "1.0"));
            return Operation.TRW2;
        }
        if (operation == Operation.TW10 && draws.chance(CHECKED_GUARANTEE_SHARE)) {
            values.addAll(WINDOW);
            values.addAll(CUT);
            values.add(10_000);
            return Operation.TRW3;
        }
        return operation;
    }

    private static Request request(Operation operation, List<Object> values) {
        Request request = new Request(operation);
        for (int i = 0; i < values.size(); i++) {
            request.set(i, values.get(i).toString());
        }
        return request;
    }

    private record Row(long time, String text) {}
}
