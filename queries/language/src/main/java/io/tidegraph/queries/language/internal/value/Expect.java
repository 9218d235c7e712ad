package io.tidegraph.queries.language.internal.value;

import io.tidegraph.LimitException;
import io.tidegraph.queries.language.QueryException;
import java.time.DateTimeException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes a value as the kind that an operation needs, or says that it is another. */
public final class Expect {
    /** How deep lists and maps may lie within each other. */
    public static final int MAX_DEPTH = 200;

    private Expect() {}

    public static QueryException wrong(String expected, @Nullable Object found) {
        String actual = found instanceof Double ? "a float" : Kind.of(found).phrase();
        return new QueryException(QueryException.Kind.TYPE, "Expected " + expected + ", but got " + actual);
    }

    public static QueryException badArgument(String problem) {
        return new QueryException(QueryException.Kind.ARGUMENT, problem);
    }

    /** Turns the JDK's arithmetic and calendar errors into a query's, and returns any other failure unchanged. */
    public static RuntimeException translate(RuntimeException failure) {
        if (failure instanceof ArithmeticException) {
            return new QueryException(
                    QueryException.Kind.ARITHMETIC, "A number is out of range: " + failure.getMessage());
        }
        return failure instanceof DateTimeException ? badArgument(String.valueOf(failure.getMessage())) : failure;
    }

    public static LimitException tooDeep() {
        return new LimitException("The statement, or a value that it builds, nests too deeply");
    }

    public static long integer(@Nullable Object value) {
        if (value instanceof Long whole) {
            return whole;
        }
        throw wrong("an integer", value);
    }

    public static Number number(@Nullable Object value) {
        if (value instanceof Number number) {
            return number;
        }
        throw wrong("a number", value);
    }

    public static String string(@Nullable Object value) {
        if (value instanceof String text) {
            return text;
        }
        throw wrong("a string", value);
    }

    public static List<?> list(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list;
        }
        throw wrong("a list", value);
    }

    public static Map<?, ?> map(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return map;
        }
        throw wrong("a map", value);
    }

    public static Node node(@Nullable Object value) {
        if (value instanceof Node node) {
            return node;
        }
        throw wrong("a vertex", value);
    }

    public static Rel edge(@Nullable Object value) {
        if (value instanceof Rel edge) {
            return edge;
        }
        throw wrong("an edge", value);
    }

    public static Route path(@Nullable Object value) {
        if (value instanceof Route path) {
            return path;
        }
        throw wrong("a path", value);
    }

    /** True, false or unknown. */
    public static @Nullable Boolean truth(@Nullable Object value) {
        if (value == null || value instanceof Boolean) {
            return (Boolean) value;
        }
        throw wrong("a boolean", value);
    }
}
