package io.tidegraph.kv.internal.zones;

import io.tidegraph.kv.internal.value.ByteReader;
import io.tidegraph.kv.internal.value.ByteWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Stretch}es of one table, by ascending ids. Immutable. It is decoded only when someone asks, because the list
 * of layers is read again after each step of a checkpoint or a fold.
 *
 * <pre>
 * zones := stretch*    as one sized string
 * </pre>
 */
public final class ZoneMap {
    public static final ZoneMap EMPTY = new ZoneMap(new byte[0]);

    private final byte[] bytes;
    private volatile @Nullable List<Stretch> decoded;

    private ZoneMap(byte[] bytes) {
        this.bytes = bytes;
    }

    static ZoneMap of(List<Stretch> stretches) {
        ByteWriter out = new ByteWriter(1024);
        stretches.forEach(stretch -> stretch.write(out));
        return new ZoneMap(out.toBytes());
    }

    public static ZoneMap read(ByteReader in) {
        return new ZoneMap(in.readSized());
    }

    public void write(ByteWriter out) {
        out.writeSized(bytes);
    }

    /** All callers share these, and so none may add to them. */
    public List<Stretch> stretches() {
        List<Stretch> known = decoded;
        if (known == null) {
            known = List.copyOf(decode());
            decoded = known;
        }
        return known;
    }

    List<Stretch> decode() {
        List<Stretch> stretches = new ArrayList<>();
        for (ByteReader in = new ByteReader(bytes); in.hasMore(); ) {
            stretches.add(Stretch.read(in));
        }
        return stretches;
    }
}
