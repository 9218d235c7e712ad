package io.tidegraph.bench.internal.finbench;

import io.tidegraph.Window;
import io.tidegraph.queries.Truncation;
import io.tidegraph.queries.finbench.FinBench;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An operation with its parameters as text, from whichever file. The typed accessors throw an {@link
 * IllegalArgumentException} that names the parameter, its value and what was expected.
 */
public final class Request {
    /** The store keeps microseconds in 64 bits. */
    private static final long MAX_MILLIS = Long.MAX_VALUE / 1000 - 1000;

    private static final int MAX_QUOTED = 60;

    private final Operation operation;
    private final @Nullable String[] values;

    /** A request that has no parameters yet. */
    public Request(Operation operation) {
        this.operation = operation;
        this.values = new String[operation.width()];
    }

    public Operation operation() {
        return operation;
    }

    public Request set(String parameter, @Nullable String value) {
        int index = operation.indexOf(parameter);
        if (index < 0) {
            throw new IllegalArgumentException(operation + " has no parameter '" + parameter + "'; it takes "
                    + String.join(", ", operation.parameters()));
        }
        return set(index, value);
    }

    /** Sets the parameter at a position of {@link Operation#parameters}. */
    public Request set(int index, @Nullable String value) {
        values[index] = value;
        return this;
    }

    /** A parameter's text, or null if it is absent. */
    public @Nullable String text(String parameter) {
        return values[operation.indexOf(parameter)];
    }

    /** The parameters as a row of the operation's file. */
    public String toRow() {
        StringJoiner row = new StringJoiner("|");
        for (String value : values) {
            row.add(value == null ? "" : value);
        }
        return row.toString();
    }

    public long integer(String parameter) {
        try {
            return Long.parseLong(required(parameter));
        } catch (NumberFormatException malformed) {
            throw bad(parameter, "a 64-bit integer");
        }
    }

    double number(String parameter) {
        String text = required(parameter);
        try {
            // Double.parseDouble alone would take "NaN", "1d" and hexadecimal.
            double number = Double.parseDouble(text);
            if (Double.isFinite(number) && isDecimal(text)) {
                return number;
            }
            throw bad(parameter, "a finite decimal number");
        } catch (NumberFormatException malformed) {
            throw bad(parameter, "a finite decimal number");
        }
    }

    boolean flag(String parameter) {
        String text = required(parameter);
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw bad(parameter, "true or false");
        }
        return text.equalsIgnoreCase("true");
    }

    Instant time(String parameter) {
        long millis = integer(parameter);
        if (millis < -MAX_MILLIS || millis > MAX_MILLIS) {
            throw bad(parameter, "epoch milliseconds within 292,000 years of 1970");
        }
        return Instant.ofEpochMilli(millis);
    }

    /** Case files give a date as text, the update stream as epoch milliseconds. */
    LocalDate date(String parameter) {
        String text = required(parameter);
        try {
            return text.lastIndexOf('-') > 0
                    ? LocalDate.parse(text)
                    : LocalDate.ofInstant(time(parameter), ZoneOffset.UTC);
        } catch (DateTimeException malformed) {
            throw bad(parameter, "a date like 1990-05-17, or epoch milliseconds");
        }
    }

    /** What {@code accessor} makes of a parameter, or null if it is absent. */
    <T> @Nullable T optional(String parameter, Function<String, T> accessor) {
        return text(parameter) == null ? null : accessor.apply(parameter);
    }

    Window window() {
        return FinBench.window(integer("startTime"), integer("endTime"));
    }

    Truncation truncation() {
        long limit = integer("truncationLimit");
        if (limit < 0) {
            throw bad("truncationLimit", "0 or more");
        }
        String name = required("truncationOrder");
        for (Truncation.Order order : Truncation.Order.values()) {
            if (order.name().equals(name)) {
                return new Truncation(limit, order);
            }
        }
        throw bad("truncationOrder", "one of " + Arrays.toString(Truncation.Order.values()));
    }

    String required(String parameter) {
        String text = text(parameter);
        if (text == null) {
            throw new IllegalArgumentException(operation + " needs a value for '" + parameter + "'");
        }
        return text;
    }

    private static boolean isDecimal(String text) {
        for (int i = 0; i < text.length(); i++) {
            if ("0123456789.-+eE".indexOf(text.charAt(i)) < 0) {
                return false;
            }
        }
        return true;
    }

    private IllegalArgumentException bad(String parameter, String expected) {
        String text = required(parameter);
        String quoted = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
        return new IllegalArgumentException(
                "'" + parameter + "' of " + operation + " is '" + quoted + "'; expected " + expected);
    }
}
