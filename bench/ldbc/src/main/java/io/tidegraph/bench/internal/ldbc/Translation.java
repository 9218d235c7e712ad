package io.tidegraph.bench.internal.ldbc;

import static java.util.Objects.requireNonNull;

import io.tidegraph.bench.internal.finbench.Answer;
import io.tidegraph.bench.internal.finbench.RowValues;
import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.bench.internal.finbench.Request;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldbcouncil.finbench.driver.result.Path;
import org.ldbcouncil.finbench.driver.workloads.transaction.LdbcNoResult;
import org.ldbcouncil.finbench.driver.workloads.transaction.queries.Write1;

/**
 * Turns one class of the driver's operations into requests, and answers into its results. It reads fields, since the
 * driver has no getters for most of what a write stores.
 */
@SuppressWarnings("JavaUtilDate") // The driver's times are Dates.
final class Translation {
    private static final Map<String, String> KINDS =
            Map.of("TCR", "ComplexRead", "TSR", "SimpleRead", "TW", "Write", "TRW", "ReadWrite");

    /** Our name for each field that the driver names otherwise. */
    private static final Map<String, String> PARAMETERS = Map.of(
            "accountNickname", "nickname",
            "accountPhoneNum", "phoneNum",
            "accountEmail", "email",
            "accountFreqLoginType", "freqLoginType",
            "accountLastLoginTime", "lastLoginTime",
            "accountLevel", "level");

    private static final Map<Class<?>, Translation> BY_CLASS =
            Stream.of(Operation.values()).collect(Collectors.toMap(Translation::classOf, Translation::new));

    private final Operation operation;
    private final List<Field> fields;
    private final @Nullable Constructor<?> row;

    private Translation(Operation operation) {
        this.operation = operation;
        fields = Stream.of(classOf(operation).getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .toList();
        fields.forEach(field -> field.setAccessible(true));
        row = operation.isRead() ? load(classOf(operation).getName() + "Result").getConstructors()[0] : null;
    }

    static Translation of(Class<?> driverClass) {
        return requireNonNull(BY_CLASS.get(driverClass));
    }

    static Class<?> classOf(Operation operation) {
        String kind = operation.name().replaceAll("\\d", "");
        return load(Write1.class.getPackageName() + "." + KINDS.get(kind)
                + operation.name().substring(kind.length()));
    }

    Request request(Object driverOperation) {
        Request request = new Request(operation);
        try {
            for (Field field : fields) {
                Object value = field.get(driverOperation);
                String text = value instanceof Date date ? Long.toString(date.getTime()) : Objects.toString(value, "");
                request.set(PARAMETERS.getOrDefault(field.getName(), field.getName()), text.isEmpty() ? null : text);
            }
        } catch (IllegalAccessException failure) {
            throw otherVersion(failure);
        }
        return request;
    }

    Object result(Answer answer) {
        if (row == null) {
            return LdbcNoResult.INSTANCE;
        }
        List<Object> rows = new ArrayList<>();
        for (Object ours : answer.rows()) {
            Object[] values = RowValues.of(ours).toArray();
            if (values[0] instanceof long[] path) {
                values[0] = new Path(new ArrayList<>(LongArrayList.wrap(path)));
            } else if (operation == Operation.TSR1 && values[0] instanceof Long created) {
                values[0] = new Date(created);
            }
            try {
                rows.add(row.newInstance(values));
            } catch (ReflectiveOperationException failure) {
                throw otherVersion(failure);
            }
        }
        return rows;
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name);
        } catch (ClassNotFoundException failure) {
            throw otherVersion(failure);
        }
    }

    private static IllegalStateException otherVersion(ReflectiveOperationException cause) {
        return new IllegalStateException("The adapter needs version 0.2.0-alpha of LDBC's driver", cause);
    }
}
