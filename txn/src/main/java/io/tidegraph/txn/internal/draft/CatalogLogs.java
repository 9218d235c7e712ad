package io.tidegraph.txn.internal.draft;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tidegraph.kv.internal.engine.KeyReader;
import io.tidegraph.kv.internal.engine.KvSink;
import io.tidegraph.kv.internal.layout.Keys;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the catalog entries that one commit group appends. Each section's counter is an entry too, so that an export
 * carries it.
 */
public final class CatalogLogs {
    public static final String COUNTERS = "sequence";

    private final KeyReader base;
    private final KvSink out;
    private final Map<String, Long> last = new HashMap<>();

    /**
     * An entry that only the committer can complete. One without a key gets its section's next number, and any other its
     * transaction's version before its text.
     *
     * @param earlierTransactions how many others come before its own in the draft
     */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    public record Entry(String section, byte @Nullable [] key, byte[] text, int earlierTransactions) {}

    public CatalogLogs(KeyReader base, KvSink out) {
        this.base = base;
        this.out = out;
    }

    public static String nameOf(long number) {
        return String.format(Locale.ROOT, "%019d", number);
    }

    /** Writes an entry of a draft whose first transaction has a version, and returns the keys that it wrote. */
    public List<byte[]> append(Entry entry, long firstVersion) {
        if (entry.key != null) {
            byte[] version = (firstVersion + entry.earlierTransactions + " ").getBytes(UTF_8);
            byte[] text = Arrays.copyOf(version, version.length + entry.text.length);
            System.arraycopy(entry.text, 0, text, version.length, entry.text.length);
            out.put(entry.key, text);
            return List.of(entry.key);
        }
        byte[] counter = Keys.catalog(COUNTERS, entry.section);
        long number = last.compute(entry.section, (section, known) -> 1 + (known != null ? known : stored(counter)));
        byte[] key = Keys.catalog(entry.section, nameOf(number));
        out.put(key, entry.text);
        out.put(counter, Long.toString(number).getBytes(UTF_8));
        return List.of(key, counter);
    }

    private long stored(byte[] counter) {
        byte[] text = base.get(counter);
        return text == null ? 0 : Long.parseLong(new String(text, UTF_8));
    }
}
