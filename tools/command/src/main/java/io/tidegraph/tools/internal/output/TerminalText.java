package io.tidegraph.tools.internal.output;

import java.util.HexFormat;
import java.util.stream.Collectors;

/** Keeps data from steering a terminal. */
public final class TerminalText {
    private TerminalText() {}

    /** Shows control characters, and those that reorder a line, as escapes. */
    public static String escape(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char unit = text.charAt(i);
            if (unit == '\n' || unit == '\t' || unit == '\r') {
                shown.append(unit == '\n' ? "\\n" : unit == '\t' ? "\\t" : "\\r");
            } else if (Character.isISOControl(unit)
                    || (unit >= 0x2028 && unit <= 0x202E)
                    || (unit >= 0x2066 && unit <= 0x2069)) {
                shown.append("\\u").append(HexFormat.of().toHexDigits(unit));
            } else {
                shown.append(unit);
            }
        }
        return shown.toString();
    }

    /** As {@link #escape}, but keeps the line breaks of a message. */
    public static String escapeLines(String text) {
        return text.lines().map(TerminalText::escape).collect(Collectors.joining("\n"));
    }
}
