package io.tidegraph.kv.internal.value;

import io.tidegraph.ConstraintException;
import io.tidegraph.LimitException;
import io.tidegraph.TimeAxis;
import io.tidegraph.ValueType;
import io.tidegraph.Window;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Brings an application's objects into the one Java class of each {@link ValueType}, or refuses them. */
public final class Values {
    public static final int MAX_DECIMAL_DIGITS = 1000;
    public static final int MAX_LIST_DEPTH = 64;

    private static final int MAX_QUOTED_CHARS = 80;

    private Values() {}

    /** The value as it will be read back, or null if it does not fit the type without loss. */
    public static @Nullable Object convert(ValueType type, Object given) {
        Object value = type == ValueType.TIMESTAMP ? withoutZone(given) : given;
        value = canonical(value);
        return switch (type) {
            case BOOLEAN -> value instanceof Boolean ? value : null;
            case INTEGER -> value instanceof Long ? value : exactLong(value);
            case FLOAT -> value instanceof Double ? value : exactDouble(value);
            case DECIMAL ->
                value instanceof Long whole ? BigDecimal.valueOf(whole) : value instanceof BigDecimal ? value : null;
            case STRING -> value instanceof String ? value : null;
            case BYTES -> value instanceof byte[] ? value : null;
            case DATE -> value instanceof LocalDate ? value : null;
            case TIMESTAMP -> value instanceof Instant ? value : null;
            case LIST -> value instanceof List<?> ? value : null;
            case ANY -> value;
        };
    }

    /** The value as it will be read back from a property of any type. */
    public static Object canonical(Object value) {
        return canonical(value, 0);
    }

    /** Equality as an index sees it: numbers by value, whatever their type or scale. */
    public static boolean equal(@Nullable Object value, @Nullable Object other) {
        if (value == null || other == null) {
            return value == null && other == null;
        }
        return value.equals(other) || Arrays.equals(OrderedCodec.encode(value), OrderedCodec.encode(other));
    }

    /** The ticks of a time property's value. */
    public static long ticks(Object time) {
        if (time instanceof Instant instant) {
            return TimeAxis.TIMESTAMP.from(Window.since(instant));
        }
        return time instanceof LocalDate date ? date.toEpochDay() : (Long) time;
    }

    /** Compares by code point, which is the order of the UTF-8 bytes; {@link String#compareTo} differs above U+D7FF. */
    public static int compareText(String text, String other) {
        for (int i = 0; i < Math.min(text.length(), other.length()); i++) {
            if (text.charAt(i) != other.charAt(i)) {
                return Integer.compare(text.codePointAt(i), other.codePointAt(i));
            }
        }
        return Integer.compare(text.length(), other.length());
    }

    /** A short form of a value for an error message. */
    public static String describe(Object value) {
        String text = value instanceof byte[] bytes ? bytes.length + " bytes" : value.toString();
        if (text.length() > MAX_QUOTED_CHARS) {
            text = text.substring(0, MAX_QUOTED_CHARS) + "...";
        }
        return value instanceof String ? "'" + text + "'" : text;
    }

    /** Refuses text that UTF-8 would silently change. */
    public static String requireUnicode(String text) {
        for (int i = 0; i < text.length(); i++) {
            char unit = text.charAt(i);
            if (Character.isSurrogate(unit)) {
                if (text.codePointAt(i) == unit) {
                    throw new ConstraintException("A string has half of a surrogate pair at index " + i);
                }
                i++;
            }
        }
        return text;
    }

    private static Object canonical(Object value, int depth) {
        if (value instanceof String text) {
            return requireUnicode(text);
        } else if (value instanceof Long || value instanceof Double || value instanceof Boolean) {
            return value;
        } else if (value instanceof Instant instant) {
            return storable(instant);
        } else if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
            return ((Number) value).longValue();
        } else if (value instanceof Float narrow) {
            return narrow.doubleValue();
        } else if (value instanceof BigDecimal decimal) {
            return storable(decimal);
        } else if (value instanceof BigInteger whole) {
            return storable(new BigDecimal(whole));
        } else if (value instanceof LocalDate || value instanceof byte[] || TemporalCodec.covers(value)) {
            return value;
        } else if (value instanceof OffsetDateTime time) {
            return time.toZonedDateTime();
        } else if (value instanceof List<?> list) {
            return canonicalList(list, depth);
        }
        throw new ConstraintException("A " + value.getClass().getName() + " cannot be stored");
    }

    private static List<@Nullable Object> canonicalList(List<?> list, int depth) {
        if (depth == MAX_LIST_DEPTH) {
            throw new LimitException("Lists nest at most " + MAX_LIST_DEPTH + " deep");
        }
        List<@Nullable Object> elements = new ArrayList<>(list.size());
        for (Object element : list) {
            elements.add(element == null ? null : canonical(element, depth + 1));
        }
        return Collections.unmodifiableList(elements);
    }

    private static Object withoutZone(Object value) {
        if (value instanceof OffsetDateTime time) {
            return time.toInstant();
        }
        return value instanceof ZonedDateTime time ? time.toInstant() : value;
    }

    private static Instant storable(Instant instant) {
        long micros = ticks(instant);
        if (micros == Long.MIN_VALUE || micros == Long.MAX_VALUE) {
            throw new LimitException("The timestamp " + instant + " is more than 292,000 years from 1970");
        }
        return instant.truncatedTo(ChronoUnit.MICROS);
    }

    private static BigDecimal storable(BigDecimal decimal) {
        if (decimal.precision() > MAX_DECIMAL_DIGITS || Math.abs((long) decimal.scale()) > MAX_DECIMAL_DIGITS) {
            throw new LimitException("A decimal has at most " + MAX_DECIMAL_DIGITS + " digits, and as large a scale");
        }
        return decimal;
    }

    private static @Nullable Long exactLong(Object value) {
        BigDecimal number = null;
        if (value instanceof BigDecimal decimal) {
            number = decimal;
        } else if (value instanceof Double real && Double.isFinite(real)) {
            number = new BigDecimal(real);
        }
        if (number == null || number.compareTo(BigDecimal.valueOf(number.longValue())) != 0) {
            return null;
        }
        return number.longValue();
    }

    /** A decimal fits if the double prints as the same number, as 0.1 does. */
    private static @Nullable Double exactDouble(Object value) {
        if (!(value instanceof Number number) || !Double.isFinite(number.doubleValue())) {
            return null;
        }
        double real = number.doubleValue();
        BigDecimal wanted = number instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf(number.longValue());
        boolean exact = new BigDecimal(real).compareTo(wanted) == 0
                || (number instanceof BigDecimal && BigDecimal.valueOf(real).compareTo(wanted) == 0);
        return exact ? real : null;
    }
}
