package io.tidegraph.queries.language;

import static java.util.Objects.requireNonNull;

import io.tidegraph.ReadTransaction;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/**
 * Java code that {@code CALL} runs, which applications implement. Procedures come from {@link ServiceLoader} and
 * {@link Language#with}. Values have the classes that {@link Result} lists. One instance serves all threads.
 */
public interface Procedure {
    /**
     * Such as {@code app.score}. Case is ignored. The namespaces {@code db}, {@code dbms}, {@code detect}, {@code flow}
     * and {@code rules} are Tidegraph's.
     */
    String name();

    /** What a call gives, in order. The same at every call, as are the name and the columns. */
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

    /** An argument. Immutable. {@link ValueType#ANY} also takes maps, vertices, edges and paths. */
    final class Argument {
        private final String name;
        private final ValueType type;
        private final boolean optional;

        private Argument(String name, ValueType type, boolean optional) {
            this.name = requireNonNull(name);
            this.type = requireNonNull(type);
            this.optional = optional;
        }

        /** One that every call must give, though it may give null. */
        public static Argument required(String name, ValueType type) {
            return new Argument(name, type, false);
        }

        /** One that a call may leave out, with all that follow it. */
        public static Argument optional(String name, ValueType type) {
            return new Argument(name, type, true);
        }

        /** What listings and errors call it. */
        public String name() {
            return name;
        }

        /** What a call may give for it, besides null. */
        public ValueType type() {
            return type;
        }

        /** Whether a call may leave it out. */
        public boolean isOptional() {
            return optional;
        }
    }
}
