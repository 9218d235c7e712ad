package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.Indexing;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.Window;
import io.tidegraph.kv.internal.engine.EngineSettings;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.page.Page;
import io.tidegraph.kv.internal.store.Engines;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.spi.Changes;
import io.tidegraph.spi.CommitHook;
import io.tidegraph.txn.internal.support.Tuning;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource(Stores.SPREAD)
class RetentionTest {
    @Parameter(0)
    Engine engine;

    @Parameter(1)
    Format format;

    @TempDir
    Path directory;

    @Test
    void purgeWorksInBatchesAndSparesWhatAHookRetains() {
        CommitHook evidence = new CommitHook() {
            @Override
            public String feature() {
                return "evidence";
            }

            @Override
            public void beforeCommit(Transaction tx, Changes changes) {
                assertThat(changes.deletedEdges().length).isLessThan(50);
            }

            @Override
            public boolean retains(ReadTransaction tx, long edge) {
                return tx.edge(edge).time() == 7;
            }
        };
        try (Bank bank = Bank.open(directory, options().withHook(evidence), Tuning.TINY.withFormat(format))) {
            bank.pay("a", "b", LongStream.range(0, 300).toArray());
            bank.pay("b", "b", 199, 200);
            assertThat(bank.graph().purge(bank.pays(), Window.ofTicks(Long.MIN_VALUE, 200)))
                    .isEqualTo(200);
            assertThat(bank.payments()).isEqualTo(102);
            EdgeType untimed = bank.graph().declare(EdgeSpec.named("knows"));
            assertThatThrownBy(() -> bank.graph().purge(untimed, Window.ALL)).hasMessageContaining("never purged");
            assertThat(bank.graph().check().problems()).isEmpty();
        }
    }

    @Test
    void edgesExpireOnceTheirTypeHasATimeToLive() {
        EdgeSpec seen = EdgeSpec.named("seen").time("at");
        try (Bank bank = Bank.open(directory, engine, format)) {
            Graph graph = bank.graph();
            EdgeType type = graph.declare(seen);
            graph.update(tx -> IntStream.range(0, 10)
                    .forEach(days -> tx.addEdge(
                            type,
                            bank.account(tx, "a"),
                            bank.account(tx, "b"),
                            Map.of("at", Instant.now().minus(days, ChronoUnit.DAYS)))));
            graph.declare(seen.timeToLive(Duration.ofHours(60)));
            Parallel.awaitTrue(() -> graph.read(tx -> tx.count(type)) <= 3);
            assertThatThrownBy(() -> graph.declare(EdgeSpec.named("knows").timeToLive(Duration.ofDays(1))))
                    .hasMessageContaining("cannot expire");
        }
        try (Graph graph = Graph.open(directory)) {
            EdgeType type = graph.schema().edgeType("seen");
            assertThat(graph.<Long>read(tx -> tx.count(type))).isEqualTo(3);
            assertThat(type.toSpec().timeToLive()).contains(Duration.ofHours(60));
            graph.update(tx -> tx.dropTimeToLive(type));
            assertThat(graph.schema().edgeType("seen").timeToLive()).isEmpty();
        }
    }

    @Test
    void compactGivesTheSpaceBack() throws IOException {
        try (Bank bank = Bank.open(directory, engine, format)) {
            bank.pay("a", "b", new Random(1).longs(20_000, 0, 1L << 40).toArray());
        }
        long full = contents().length();
        try (Bank bank = Bank.open(directory, engine, format)) {
            bank.graph().purge(bank.pays(), Window.ALL);
        }
        Graph.compact(directory);
        assertThat(contents().length()).isLessThan((int) full / 5);
    }

    @Test
    void afterCompactNoErasedValueIsInTheFiles() throws IOException {
        Random random = new Random(5);
        List<String> secrets = Stream.generate(() -> new BigInteger(100, random).toString(36))
                .limit(6)
                .toList();
        try (Bank bank = Bank.open(directory, options(), Tuning.TINY.withFormat(format))) {
            bank.graph()
                    .declare(VertexSpec.named("Account")
                            .property("phone", ValueType.STRING)
                            .index("phone", Indexing.INDEXED));
            bank.pay(secrets.get(0), "b", LongStream.range(0, 2000).toArray());
            bank.graph().update(tx -> {
                tx.updateEdge(bank.pay(tx, secrets.get(0), "b", 5000), Map.of("memo", secrets.get(1)));
                tx.updateVertex(bank.account(tx, "b"), Map.of("email", secrets.get(2), "phone", secrets.get(3)));
                tx.updateEdge(bank.pay(tx, secrets.get(4), "b", 1), Map.of("memo", secrets.get(5)));
            });
        }
        assertThat(contents() + unpackedPages()).contains(secrets);
        try (Bank bank = Bank.open(directory, options(), Tuning.TINY.withFormat(format))) {
            bank.graph().update(tx -> {
                tx.deleteVertex(bank.account(tx, secrets.get(0)));
                tx.updateVertex(bank.account(tx, "b"), Collections.singletonMap("email", null));
                tx.dropProperty(tx.schema().vertexType("Account").property("phone"));
                tx.updateVertex(bank.account(tx, secrets.get(4)), Map.of("name", "pseudonym"));
            });
        }
        Graph.compact(directory);
        assertThat(contents() + unpackedPages())
                .doesNotContain(secrets.subList(0, 5))
                .contains(secrets.get(5));
        try (Bank bank = Bank.open(directory, engine, format)) {
            assertThat(bank.graph()
                            .<Long>read(tx -> bank.paidBy(tx, "pseudonym", 0, 9).countRemaining()))
                    .isEqualTo(1);
            assertThat(bank.payments()).isEqualTo(1);
        }
    }

    private GraphOptions options() {
        return GraphOptions.defaults().withEngine(engine);
    }

    /** A page stores its entries column by column, so a search of its bytes alone could miss a value. */
    private String unpackedPages() {
        StringBuilder entries = new StringBuilder();
        Path folder = directory.resolve(Files.exists(directory.resolve("store-2")) ? "store-2" : "store-1");
        if (format != Format.V1) {
            try (KvStore store = Engines.open(engine, folder, new EngineSettings(EngineSettings.Mode.READ, 0, true))) {
                for (KeyValue stored : Stores.pages(store)) {
                    Page page = Stores.unpacked(stored);
                    for (int i = 0; i < page.count(); i++) {
                        entries.append(new String(page.key(i), StandardCharsets.ISO_8859_1));
                        entries.append(new String(page.value(i), StandardCharsets.ISO_8859_1));
                    }
                }
            }
        }
        return entries.toString();
    }

    private String contents() throws IOException {
        StringBuilder bytes = new StringBuilder();
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(file -> !file.endsWith("lock.mdb"))
                    .toList()) {
                bytes.append(Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return bytes.toString();
    }
}
