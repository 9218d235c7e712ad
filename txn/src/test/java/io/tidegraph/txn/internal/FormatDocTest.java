package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.kv.internal.engine.EngineSettings;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.store.Engines;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.txn.internal.support.Tuning;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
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
    private static final HexFormat HEX = HexFormat.of();

    @TempDir
    Path directory;

    @ParameterizedTest
    @EnumSource(Engine.class)
    void format1HasTheDocumentedEntries(Engine engine) throws IOException {
        payTwice(engine, Format.V1).close();
        assertThat(entries(engine, Format.V1)).isEqualTo(documented("### In format 1"));
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void format2HasTheDocumentedFrameAndThenThePages(Engine engine) throws IOException {
        Graph graph = payTwice(engine, Format.V2);
        try (graph) {
            assertThat(firstFrameAfterItsSeal()).matches(String.join("", documented("### In format 2's log")));
        }
        assertThat(String.join("\n", entries(engine, Format.V2)))
                .matches(String.join("\n", documented("### In format 2's layer")));
    }

    private Graph payTwice(Engine engine, Format format) {
        Graph graph = StoreGraph.open(
                directory, GraphOptions.defaults().withEngine(engine), Tuning.DEFAULT.withFormat(format));
        graph.update(tx -> {
            VertexType account = tx.declare(VertexSpec.named("Account").key("iban", ValueType.STRING));
            EdgeType pays = tx.declare(EdgeSpec.named("pays").time("at").amount("amount", ValueType.DECIMAL));
            long from = tx.findOrAddVertex(account, "DE02");
            long to = tx.findOrAddVertex(account, "FR76");
            Instant noon = Instant.parse("2024-03-01T12:00:00Z");
            tx.addEdge(pays, from, to, Map.of("at", noon, "amount", new BigDecimal("25.00")));
            tx.addEdge(pays, from, to, Map.of("at", noon.plusSeconds(1), "amount", new BigDecimal("9.99")));
        });
        return graph;
    }

    private String firstFrameAfterItsSeal() throws IOException {
        try (DirectoryStream<Path> segments =
                Files.newDirectoryStream(directory.resolve("store-1/log"), "000000000001-*")) {
            Path segment = segments.iterator().next();
            ByteBuffer frame = ByteBuffer.wrap(Files.readAllBytes(segment)).order(ByteOrder.LITTLE_ENDIAN);
            assertThat(segment.toString()).as("the salt").endsWith(HEX.toHexDigits(frame.getLong(0)));
            return HEX.formatHex(frame.array(), Long.BYTES, 32 + frame.getInt(12));
        }
    }

    private List<String> entries(Engine engine, Format format) {
        EngineSettings settings =
                new EngineSettings(EngineSettings.Mode.READ, 0, format.codec().isLayered());
        try (KvStore store = Engines.open(engine, directory.resolve("store-1"), settings);
                KvSnapshot snapshot = store.snapshot()) {
            return snapshot.scan(new byte[1], new byte[] {-1}, 100).stream()
                    .map(entry -> HEX.formatHex(entry.key()) + "=" + HEX.formatHex(entry.value()))
                    .toList();
        }
    }

    /** The paragraphs of the dump under a heading, without comments and spaces, and with a pattern for each gap. */
    private static List<String> documented(String heading) throws IOException {
        String page = Files.readString(Path.of(System.getProperty("tidegraph.checkout"), "docs", "format.md"));
        Matcher dump = DUMP.matcher(page);
        assertThat(dump.find(page.indexOf(heading + "\n"))).isTrue();
        return Stream.of(dump.group(1).split("\n\n"))
                .map(entry -> entry.replaceAll("#.*|\\s", "").replace("...", "\\w+"))
                .toList();
    }
}
