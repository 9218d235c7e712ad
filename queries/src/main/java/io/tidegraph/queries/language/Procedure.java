package io.tidegraph.queries.language;

import io.tidegraph.ReadTransaction;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/**
 * Java code that {@code CALL} runs. Procedures come from {@link ServiceLoader} and {@link Language#with}. Values have
 * the classes that {@link Result} lists. One instance serves all threads.
 */
public interface Procedure {
    /** Such as {@code db.labels}. */
    String name();

    List<Argument> arguments();

    /** Empty for a procedure that is called only for its effect. */
    List<String> columns();

    /** If so, {@link #call} is given a {@link Transaction}. */
    default boolean writes() {
        return false;
    }

    /**
     * Runs in the caller's transaction, under its budget and its access check.
     *
     * @param arguments one for each of {@link #arguments}, of its type or null; one that was left out is null
     * @return the rows, which are read as needed; an iterator that is {@link AutoCloseable} is closed
     */
    Iterator<List<@Nullable Object>> call(ReadTransaction tx, List<@Nullable Object> arguments);

    /** An argument. {@link ValueType#ANY} also takes maps, vertices, edges and paths. */
    record Argument(String name, ValueType type, boolean isOptional) {
        public static Argument required(String name, ValueType type) {
            return new Argument(name, type, false);
        }

        /** One that a call may leave out, with all that follow it. */
        public static Argument optional(String name, ValueType type) {
            return new Argument(name, type, true);
        }
    }
}
