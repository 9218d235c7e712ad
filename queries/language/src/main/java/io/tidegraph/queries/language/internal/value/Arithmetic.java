package io.tidegraph.queries.language.internal.value;

import io.tidegraph.CalendarDuration;
import io.tidegraph.queries.language.QueryException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;

/** The arithmetic operators, on operands that are not null. Integers never wrap, and decimals stay exact. */
public final class Arithmetic {
    private static final MathContext QUOTIENT = new MathContext(38, RoundingMode.HALF_EVEN);
    private static final int MAX_DIGITS = 10_000;

    private Arithmetic() {}

    /** A float becomes the decimal that it prints as. */
    public static BigDecimal decimal(Number number) {
        if (number instanceof Double real) {
            if (!Double.isFinite(real)) {
                throw failure(real + " is not a decimal");
            }
            return shortest(real);
        }
        return number instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf(number.longValue());
    }

    /** Refuses a decimal so long that working with it could not be cancelled. */
    public static BigDecimal bounded(BigDecimal decimal) {
        if (decimal.precision() > MAX_DIGITS || Math.abs((long) decimal.scale()) > MAX_DIGITS) {
            throw failure("A decimal in a query has at most " + MAX_DIGITS + " digits");
        }
        return decimal;
    }

    public static Object add(Object a, Object b) {
        if (a instanceof Number left && b instanceof Number right) {
            return add(left, right);

        } else if (a instanceof String || b instanceof String) {
            return Text.of(a) + Text.of(b);
        } else if (b instanceof CalendarDuration span) {
            return Durations.add(a, span);
        } else if (a instanceof CalendarDuration span) {
            return Durations.add(b, span);
        } else if (a instanceof Instant time && b instanceof Long millis) {
            return time.plusMillis(millis);
        }
        throw mismatch("add", a, b);
    }

    public static Number add(Number a, Number b) {
        if (a instanceof Long left && b instanceof Long right) {
            return Math.addExact(left, right);
        }
        return isExact(a, b) ? decimal(a).add(decimal(b)) : (Number) (a.doubleValue() + b.doubleValue());
    }

    public static Object subtract(Object a, Object b) {
        if (a instanceof Long left && b instanceof Long right) {
            return Math.subtractExact(left, right);
        } else if (a instanceof Number left && b instanceof Number right) {
            return isExact(left, right)
                    ? decimal(left).subtract(decimal(right))
                    : (Object) (left.doubleValue() - right.doubleValue());
        } else if (b instanceof CalendarDuration span) {
            return Durations.add(a, Durations.negate(span));
        } else if (a instanceof Instant time && b instanceof Long millis) {
            return time.minusMillis(millis);
        } else if (a instanceof Temporal && b instanceof Temporal) {
            return Durations.between(b, a, ChronoUnit.SECONDS);
        }
        throw mismatch("subtract", a, b);
    }

    public static Object multiply(Object a, Object b) {
        if (a instanceof Long left && b instanceof Long right) {
            return Math.multiplyExact(left, right);
        } else if (a instanceof Number left && b instanceof Number right) {
            return isExact(left, right)
                    ? bounded(decimal(left).multiply(decimal(right)))
                    : (Object) (left.doubleValue() * right.doubleValue());
        } else if (a instanceof CalendarDuration span && b instanceof Number factor) {
            return Durations.scale(span, part -> part.multiply(decimal(factor)));
        } else if (a instanceof Number && b instanceof CalendarDuration) {
            return multiply(b, a);
        }
        throw mismatch("multiply", a, b);
    }

    public static Object divide(Object a, Object b) {
        if (a instanceof Long left && b instanceof Long right) {
            requireDivisor(right);
            return right == -1 ? Math.negateExact(left) : left / right;
        } else if (a instanceof Number left && b instanceof Number right) {
            return isExact(left, right)
                    ? quotient(decimal(left), right)
                    : (Object) (left.doubleValue() / right.doubleValue());
        } else if (a instanceof CalendarDuration span && b instanceof Number divisor) {
            return Durations.scale(span, part -> quotient(part, divisor));
        }
        throw mismatch("divide", a, b);
    }

    public static Object modulo(Object a, Object b) {
        if (a instanceof Long left && b instanceof Long right) {
            requireDivisor(right);
            return left % right;
        }
        Number left = Expect.number(a);
        Number right = Expect.number(b);
        if (!isExact(left, right)) {
            return left.doubleValue() % right.doubleValue();
        }
        requireDivisor(right);
        return decimal(left).remainder(decimal(right));
    }

    public static Object power(Object a, Object b) {
        if (a instanceof BigDecimal base
                && b instanceof Long exponent
                && exponent >= 0
                && exponent <= MAX_DIGITS / base.precision()) {
            return bounded(base.pow(exponent.intValue()));
        }
        return Math.pow(Expect.number(a).doubleValue(), Expect.number(b).doubleValue());
    }

    public static Object negate(Object value) {
        if (value instanceof Long whole) {
            return Math.negateExact(whole);
        } else if (value instanceof BigDecimal decimal) {
            return decimal.negate();
        }
        return value instanceof CalendarDuration span
                ? Durations.negate(span)
                : (Object) (-Expect.number(value).doubleValue());
    }

    /** Before Java 19, {@link Double#toString} can give more digits than needed, as for 2.0E-3 and 1.0E23. */
    private static BigDecimal shortest(double real) {
        BigDecimal printed = BigDecimal.valueOf(real);
        if (printed.precision() <= MathContext.DECIMAL64.getPrecision() - 1) {
            return printed;
        }
        BigDecimal shorter = printed.round(new MathContext(15)).stripTrailingZeros();
        return shorter.doubleValue() == real ? shorter : printed;
    }

    private static BigDecimal quotient(BigDecimal dividend, Number divisor) {
        requireDivisor(divisor);
        return bounded(dividend.divide(decimal(divisor), QUOTIENT));
    }

    private static boolean isExact(Number a, Number b) {
        return (a instanceof BigDecimal && isFinite(b)) || (b instanceof BigDecimal && isFinite(a));
    }

    private static boolean isFinite(Number number) {
        return !(number instanceof Double real) || Double.isFinite(real);
    }

    private static void requireDivisor(Number divisor) {
        if (divisor instanceof BigDecimal decimal ? decimal.signum() == 0 : divisor.doubleValue() == 0) {
            throw failure("Division by zero");
        }
    }

    private static QueryException failure(String problem) {
        return new QueryException(QueryException.Kind.ARITHMETIC, problem);
    }

    private static QueryException mismatch(String verb, Object a, Object b) {
        return new QueryException(
                QueryException.Kind.TYPE,
                "Cannot " + verb + " " + Kind.of(a).phrase() + " and "
                        + Kind.of(b).phrase());
    }
}
