package io.tidegraph.queries.language.internal.seam;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** What was made of the texts of statements. It is emptied when it is full. Safe to share between threads. */
public final class StatementCache<T> {
    private static final int MAX_STATEMENTS = 1_000;
    private static final int MAX_STATEMENT_CHARS = 20_000;

    /** A character becomes up to about 100 bytes of tree and plan, so this keeps the cache below a twentieth of the heap. */
    private static final long MAX_CHARS = Runtime.getRuntime().maxMemory() / 2_000;

    private final Map<String, T> entries = new ConcurrentHashMap<>();
    private final AtomicLong chars = new AtomicLong();

    public @Nullable T get(String text) {
        return entries.get(text);
    }

    public void put(String text, T prepared) {
        if (text.length() > MAX_STATEMENT_CHARS) {
            return;
        }
        if (chars.addAndGet(text.length()) > MAX_CHARS || entries.size() >= MAX_STATEMENTS) {
            entries.clear();
            chars.set(text.length());
        }
        entries.put(text, prepared);
    }
}
