package io.tidegraph.bulkload.internal.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tidegraph.MutableCatalog;
import io.tidegraph.bulkload.internal.sort.Entries;
import io.tidegraph.bulkload.internal.sort.Entry;
import io.tidegraph.kv.internal.engine.KvSink;
import io.tidegraph.kv.internal.layout.Keys;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The catalog of a store that is being built. */
public final class NewCatalog implements MutableCatalog {
    private final SortedMap<byte[], String> texts = new TreeMap<>(Arrays::compareUnsigned);

    private Entries unheld = Entries.NONE;

    @Override
    public Optional<String> get(String section, String name) {
        return Optional.ofNullable(texts.get(Keys.catalog(section, name)));
    }

    @Override
    public Map<String, String> entries(String section) {
        Map<String, String> entries = new LinkedHashMap<>();
        texts.forEach((key, text) -> {
            if (Keys.catalogSection(key).equals(section)) {
                entries.put(Keys.catalogName(key), text);
            }
        });
        return entries;
    }

    @Override
    public Map<String, String> entries(String section, String from, String until, int limit) {
        Map<String, String> entries = new LinkedHashMap<>();
        byte[] end = Keys.catalog(section, until);
        texts.tailMap(Keys.catalog(section, from)).entrySet().stream()
                .takeWhile(entry -> Arrays.compareUnsigned(entry.getKey(), end) < 0)
                .limit(limit)
                .forEach(entry -> entries.put(Keys.catalogName(entry.getKey()), entry.getValue()));
        return entries;
    }

    @Override
    public List<String> sections() {
        return texts.keySet().stream().map(Keys::catalogSection).distinct().toList();
    }

    @Override
    public void put(String section, String name, String text) {
        texts.put(Keys.catalog(section, name), text);
    }

    @Override
    public boolean remove(String section, String name) {
        return texts.remove(Keys.catalog(section, name)) != null;
    }

    /** Adds entries that are too many to hold, sorted by their keys in the store. They are only written, never read. */
    public void include(Entries sorted) {
        unheld = sorted;
    }

    void writeTo(KvSink sink) {
        SortedMap<byte[], String> rest = texts;
        for (Entry next = unheld.next(); next != null; next = unheld.next()) {
            byte[] key = next.getKey();
            write(rest.headMap(key), sink);
            rest = texts.tailMap(key);
            sink.put(key, next.getRest());
        }
        write(rest, sink);
    }

    private static void write(SortedMap<byte[], String> entries, KvSink sink) {
        entries.forEach((key, text) -> sink.put(key, text.getBytes(UTF_8)));
    }
}
