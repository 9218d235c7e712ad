package io.tidegraph.bulkload.internal.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Reads numbers as people write them, exactly. */
public final class Numbers {
    static final int MAX_DIGITS = 1000;

    private static final int DIGITS_IN_A_LONG = 18;

    private final String text;
    private int at;
    private int end;
    private int digits;
    private long unscaled;

    private Numbers(String text) {
        this.text = text;
        this.end = text.length();
    }

    /**
     * The number, or null if the text is none. Without a mark, the text must mean the same under each that fits it.
     */
    public static @Nullable BigDecimal parse(String text, @Nullable DecimalMark mark) {
        if (mark != null) {
            return text.isEmpty() || text.length() > 2 * MAX_DIGITS ? null : new Numbers(text).read(mark);
        }
        BigDecimal point = parse(text, DecimalMark.POINT);
        BigDecimal comma = hasMark(text) ? parse(text, DecimalMark.COMMA) : null;
        if (point == null || comma == null) {
            return point == null ? comma : point;
        }
        return point.compareTo(comma) == 0 ? point : null;
    }

    static boolean hasMark(String text) {
        return text.indexOf('.') >= 0 || text.indexOf(',') >= 0;
    }

    private @Nullable BigDecimal read(DecimalMark mark) {
        boolean negative = readSign();
        int start = at;
        if (!readWholePart(mark)) {
            return null;
        }
        int scale = 0;
        if (at < end && text.charAt(at) == mark.mark) {
            at++;
            scale = readDigits();
        }
        if (digits == 0 || digits > MAX_DIGITS) {
            return null;
        }
        BigDecimal value = digits <= DIGITS_IN_A_LONG
                ? BigDecimal.valueOf(unscaled, scale)
                : new BigDecimal(new BigInteger(digitsOf(text.substring(start, at))), scale);
        value = at == end ? value : withExponent(value);
        return negative && value != null ? value.negate() : value;
    }

    /** Bank statements also put the minus last, or the number in brackets. */
    private boolean readSign() {
        char first = text.charAt(0);
        char last = text.charAt(end - 1);
        if (first == '-' || first == '\u2212' || first == '+') {
            at++;
            return first != '+';
        }
        if (last == '-' || (first == '(' && last == ')')) {
            at += last == ')' ? 1 : 0;
            end--;
            return true;
        }
        return false;
    }

    private boolean readWholePart(DecimalMark mark) {
        int start = at;
        int group = readDigits();
        if (at == end || !isGrouping(text.charAt(at), mark)) {
            return true;
        }
        if (group == 0 || group > 3 || text.charAt(start) == '0') {
            return false;
        }
        char separator = text.charAt(at);
        while (at < end && text.charAt(at) == separator) {
            at++;
            group = readDigits();
            boolean indian = group == 2 && separator == ',';
            if (group != 3 && !indian) {
                return false;
            }
        }
        return group == 3;
    }

    private static boolean isGrouping(char c, DecimalMark mark) {
        return c == mark.grouping || c == '\'' || c == '\u2019' || (c != mark.mark && Character.isSpaceChar(c));
    }

    private int readDigits() {
        int start = at;
        for (; at < end; at++) {
            int digit = text.charAt(at) - '0';
            if (digit < 0 || digit > 9) {
                break;
            }
            unscaled = unscaled * 10 + digit;
        }
        digits += at - start;
        return at - start;
    }

    private static String digitsOf(String number) {
        StringBuilder digits = new StringBuilder(number.length());
        for (int i = 0; i < number.length(); i++) {
            char c = number.charAt(i);
            if (c >= '0' && c <= '9') {
                digits.append(c);
            }
        }
        return digits.toString();
    }

    private @Nullable BigDecimal withExponent(BigDecimal mantissa) {
        if (Character.toLowerCase(text.charAt(at)) != 'e') {
            return null;
        }
        int start = ++at;
        at += at < end && (text.charAt(at) == '-' || text.charAt(at) == '+') ? 1 : 0;
        int length = readDigits();
        if (length == 0 || length > 3 || at != end) {
            return null;
        }
        BigDecimal value = mantissa.scaleByPowerOfTen(Integer.parseInt(text, start, end, 10));
        value = value.scale() < 0 ? value.setScale(0) : value;
        return Math.max(value.precision(), value.scale()) > MAX_DIGITS ? null : value;
    }
}
