package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.OpenMode;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.storage.BlockStorage;
import io.tidegraph.kv.internal.storage.StorageOptions;
import io.tidegraph.kv.internal.store.StoreDirectory;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the bytes in docs/format.md to what the store writes, on both engines. */
class FormatDocTest {
    private static final Pattern DUMP = Pattern.compile("```hex\n(.*?)```", Pattern.DOTALL);

    @ParameterizedTest
    @EnumSource(Engine.class)
    void theStoreWritesTheDocumentedBytes(Engine engine, @TempDir Path directory) throws IOException {
        try (Graph graph = Graph.open(directory, GraphOptions.defaults().withEngine(engine))) {
            graph.update(tx -> {
                VertexType account = tx.declare(VertexSpec.named("Account").key("iban", ValueType.STRING));
                EdgeType pays = tx.declare(EdgeSpec.named("pays").time("at").amount("amount", ValueType.DECIMAL));
                long from = tx.findOrAddVertex(account, "DE02");
                long to = tx.findOrAddVertex(account, "FR76");
                Instant noon = Instant.parse("2024-03-01T12:00:00Z");
                tx.addEdge(pays, from, to, Map.of("at", noon, "amount", new BigDecimal("25.00")));
                tx.addEdge(pays, from, to, Map.of("at", noon.plusSeconds(1), "amount", new BigDecimal("9.99")));
            });
        }
        List<String> stored = new ArrayList<>();
        try (StoreDirectory locked = StoreDirectory.lock(directory, OpenMode.READ_ONLY);
                KvStore store = ((BlockStorage) locked.open(StorageOptions.toRead(0))).engine()) {
            for (KeyValue entry : store.snapshot().scan(new byte[1], new byte[] {-1}, 100)) {
                stored.add(HexFormat.of().formatHex(entry.key()) + "="
                        + HexFormat.of().formatHex(entry.value()));
            }
        }
        Matcher dump =
                DUMP.matcher(Files.readString(Path.of(System.getProperty("tidegraph.checkout"), "docs", "format.md")));
        assertThat(dump.find()).isTrue();
        List<String> documented = Stream.of(dump.group(1).split("\n\n"))
                .map(entry -> entry.replaceAll("#.*|\\s", ""))
                .toList();
        assertThat(stored).isEqualTo(documented);
    }
}
