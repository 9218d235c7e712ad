package io.tidegraph.queries.investigate.internal;

import io.tidegraph.TidegraphException;
import org.jspecify.annotations.Nullable;

/** Keeps the edges of one currency, and notices if it kept none only because that is spelt otherwise. */
final class CurrencyFilter {
    private final String wanted;
    private boolean seen;
    private @Nullable String similar;

    CurrencyFilter(String wanted) {
        this.wanted = wanted;
    }

    boolean matches(@Nullable Object currency) {
        if (currency == null) {
            return false;
        }
        String text = currency.toString();
        if (text.equals(wanted)) {
            seen = true;
            return true;
        }
        int shared = Math.min(text.length(), wanted.length());
        if (!seen && !text.isEmpty() && text.regionMatches(true, 0, wanted, 0, shared)) {
            similar = text;
        }
        return false;
    }

    void requireNoMisspelling() {
        if (!seen && similar != null) {
            throw new TidegraphException(
                    "No edge that was searched is in '" + wanted + "', but some are in '" + similar + "'");
        }
    }
}
