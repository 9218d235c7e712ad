package io.tidegraph.txn.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tidegraph.Catalog;
import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.spi.AccessCheck;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The catalog as one transaction sees it. */
public class CatalogReader implements Catalog {
    public final StoreReader reader;

    public CatalogReader(StoreReader reader) {
        this.reader = reader;
    }

    @Override
    public final Optional<String> get(String section, String name) {
        begin(section);
        return Optional.ofNullable(reader.get(Keys.catalog(section, name))).map(text -> new String(text, UTF_8));
    }

    @Override
    public final Map<String, String> entries(String section) {
        begin(section);
        return first(Integer.MAX_VALUE, reader.scanPrefix(Keys.catalog(section, "")));
    }

    @Override
    public final Map<String, String> entries(String section, String from, String until, int limit) {
        begin(section);
        return first(limit, reader.scan(Keys.catalog(section, from), Keys.catalog(section, until)));
    }

    private static Map<String, String> first(int limit, KeyScan scan) {
        Map<String, String> entries = new LinkedHashMap<>();
        for (KeyValue entry = scan.next(); entry != null && entries.size() < limit; entry = scan.next()) {
            entries.put(Keys.catalogName(entry.key()), new String(entry.value(), UTF_8));
        }
        return Collections.unmodifiableMap(entries);
    }

    @Override
    public final List<String> sections() {
        begin("");
        List<String> sections = new ArrayList<>();
        byte[] from = Keys.space(Keys.CATALOG);
        byte[] until = KeyOrder.endOfPrefix(from);
        for (KeyValue entry = reader.scan(from, until).next();
                entry != null;
                entry = reader.scan(from, until).next()) {
            String section = Keys.catalogSection(entry.key());
            sections.add(section);
            from = KeyOrder.endOfPrefix(Keys.catalog(section, ""));
        }
        return List.copyOf(sections);
    }

    private void begin(String section) {
        reader.requireOpen();
        reader.clearance.require(AccessCheck.Action.READ_CATALOG, section);
    }
}
