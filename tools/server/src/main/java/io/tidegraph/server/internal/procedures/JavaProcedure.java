package io.tidegraph.server.internal.procedures;

import io.tidegraph.ReadTransaction;
import io.tidegraph.queries.language.Procedure;
import io.tidegraph.tools.internal.status.Status;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A procedure made of a function. */
public record JavaProcedure(
        String name,
        List<Argument> arguments,
        List<String> columns,
        boolean writes,
        BiFunction<ReadTransaction, List<@Nullable Object>, List<List<@Nullable Object>>> body)
        implements Procedure {

    public static Procedure listing(
            String name, List<String> columns, Function<ReadTransaction, List<List<@Nullable Object>>> rows) {
        return new JavaProcedure(name, List.of(), columns, false, (tx, none) -> rows.apply(tx));
    }

    public static List<@Nullable Object> row(@Nullable Object... values) {
        return Arrays.asList(values);
    }

    @Override
    public Iterator<List<@Nullable Object>> call(ReadTransaction tx, List<@Nullable Object> values) {
        for (int i = 0; i < values.size(); i++) {
            if (values.get(i) == null && !arguments.get(i).isOptional()) {
                throw Status.ARGUMENT.because(
                        "The argument '" + arguments.get(i).name() + "' cannot be null");
            }
        }
        return body.apply(tx, values).iterator();
    }
}
