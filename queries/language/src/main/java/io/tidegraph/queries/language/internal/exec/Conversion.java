package io.tidegraph.queries.language.internal.exec;

import io.tidegraph.ValueType;
import io.tidegraph.queries.language.internal.value.Arithmetic;
import io.tidegraph.queries.language.internal.value.Expect;
import io.tidegraph.queries.language.internal.value.Instants;
import io.tidegraph.queries.language.internal.value.Kind;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Pattern;

/** Brings a value to a declared type, where a query's author would expect that. */
public final class Conversion {
    /** Any decimal of up to this many digits survives being a double. */
    private static final int SAFE_DIGITS = 15;

    private static final Pattern NUMERAL = Pattern.compile("[-+]?\\d{1,1000}(?:\\.\\d{1,1000})?");

    private Conversion() {}

    /** The value as that type, or unchanged if it has no such form. */
    public static Object to(ValueType type, Object value) {
        if (type == ValueType.TIMESTAMP) {
            return Objects.requireNonNullElse(Instants.of(value), value);
        } else if (type == ValueType.DATE && (value instanceof String || value instanceof Long)) {
            Instant instant = Instants.of(value);
            return instant == null ? value : LocalDate.ofInstant(instant, ZoneOffset.UTC);
        } else if (type == ValueType.FLOAT && value instanceof Number number) {
            return number.doubleValue();
        } else if (type == ValueType.DECIMAL
                && value instanceof String text
                && NUMERAL.matcher(text).matches()) {
            return new BigDecimal(text);
        } else if (type == ValueType.DECIMAL && value instanceof Number number) {
            BigDecimal decimal = Arithmetic.decimal(number);
            if (number instanceof Double && decimal.stripTrailingZeros().precision() > SAFE_DIGITS) {
                throw Expect.badArgument("The float " + number
                        + " may already be rounded, so it is not taken for a decimal; use decimal()");
            }
            return decimal;
        }
        return value;
    }

    /** Whether a value that is not null is of the type. */
    public static boolean fits(ValueType type, Object value) {
        return switch (type) {
            case INTEGER -> value instanceof Long;
            case FLOAT -> value instanceof Double;
            case DECIMAL -> value instanceof BigDecimal;
            case TIMESTAMP -> value instanceof Instant;
            case ANY -> true;
            default -> Kind.of(value).name().equals(type.name());
        };
    }
}
