package io.tidegraph.bench.internal.finbench;

import java.lang.reflect.RecordComponent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Takes apart the rows that a {@link ReadCall} returns. */
public final class RowValues {
    /** FinBench's rows are records whose components stand in the specification's order. */
    private static final Map<Class<?>, RecordComponent[]> COLUMNS = new ConcurrentHashMap<>();

    private RowValues() {}

    /** A row's values in the specification's order, with times in epoch milliseconds and a path as a {@code long[]}. */
    public static List<@Nullable Object> of(Object row) {
        if (!(row instanceof Record)) {
            return List.of(row);
        }
        List<@Nullable Object> values = new ArrayList<>();
        try {
            for (RecordComponent column : COLUMNS.computeIfAbsent(row.getClass(), Class::getRecordComponents)) {
                Object value = column.getAccessor().invoke(row);
                values.add(value instanceof Instant time ? (Object) time.toEpochMilli() : value);
            }
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
        return values;
    }
}
