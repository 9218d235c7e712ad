package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tidegraph.Cardinality;
import io.tidegraph.ConstraintException;
import io.tidegraph.EdgeSpec;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.IdCursor;
import io.tidegraph.Indexing;
import io.tidegraph.Property;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TidegraphException;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.txn.internal.support.Tuning;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemaTest {
    @TempDir
    Path directory;

    private Bank bank;
    private Graph graph;

    @BeforeEach
    void open() {
        bank = Bank.open(directory, GraphOptions.defaults(), Tuning.TINY);
        graph = bank.graph();
    }

    @AfterEach
    void close() {
        bank.close();
    }

    @Test
    void declaringAgainWritesNothingAndContradictingIsRefused() {
        long version = graph.metrics().version();
        assertThat(graph.declare(bank.pays().toSpec())).isEqualTo(bank.pays());
        assertThat(graph.metrics().version()).isEqualTo(version);
        refused(tx -> tx.declare(VertexSpec.named("Account").key("id", ValueType.INTEGER)), "has the key [name]");
        refused(tx -> tx.declare(EdgeSpec.named("pays").property("memo", ValueType.INTEGER)), "has the type STRING");
        refused(tx -> tx.declare(EdgeSpec.named("pays").time("step")), "time axis");
        refused(tx -> tx.declare(EdgeSpec.named("owns").between("Person", "Account")), "no vertex type 'Person'");
        refused(tx -> tx.declare(VertexSpec.named("Rate").key("value", ValueType.FLOAT)), "INTEGER or a STRING");
        refused(tx -> tx.dropProperty(bank.pays().property("step")), "cannot be dropped");
        refused(tx -> tx.dropType(bank.account()), "is an end");
    }

    @Test
    void aClosedGraphTakesOnlyWhatIsDeclared() {
        graph.declare(VertexSpec.named("Branch"));
        refused(tx -> tx.addVertex("Person", Map.of()), "there are [Account, Branch]");
        refused(tx -> tx.addVertex("Account", Map.of("name", "a", "emial", "x")), "no property 'emial'");
        refused(tx -> tx.addVertex("Account", Map.of("email", "x")), "Account.name must have a value");
        refused(tx -> tx.addVertex("Account", Map.of("name", 7)), "Account.name is of type STRING");
        refused(tx -> tx.addLabel(bank.account(tx, "a"), "Vip"), "open graph");
        refused(tx -> bank.pay(tx, "a", "b", Long.MAX_VALUE), "open bound");
        refused(
                tx -> tx.addEdge("pays", bank.account(tx, "a"), tx.addVertex("Branch", Map.of()), Map.of("step", 1)),
                "cannot lead from Account to Branch");
    }

    @Test
    void anOpenGraphGrowsOnFirstUse() {
        long person = graph.write(tx -> {
            tx.openSchema();
            long added = tx.addVertex("Person", Map.of("age", 41, "tags", List.of("x", 1.5)));
            tx.addLabel(added, "Vip");
            tx.addEdge("knows", added, bank.account(tx, "a"), Map.of("since", LocalDate.of(2020, 1, 2)));
            return added;
        });
        refused(tx -> tx.declare(VertexSpec.named("Person").property("age", ValueType.STRING)), "Person.age");
        VertexType type = graph.declare(
                VertexSpec.named("Person").property("age", ValueType.ANY).index("age", Indexing.INDEXED));
        reopen();
        try (ReadTransaction tx = graph.beginRead()) {
            assertThat(tx.vertex(person).properties()).isEqualTo(Map.of("age", 41L, "tags", List.of("x", 1.5)));
            assertThat(ids(tx.scanLabel("Vip"))).containsExactly(person);
            assertThat(ids(tx.lookup(type.property("age"), new BigDecimal("41.0"))))
                    .containsExactly(person);
            assertThat(ids(tx.scan(tx.schema().edgeType("knows")))).hasSize(1);
        }
    }

    @Test
    void aHotPropertyCanBeAddedToEdgesThatExist() {
        bank.pay("a", "b", LongStream.range(0, 50).toArray());
        Property fee = graph.declare(EdgeSpec.named("pays").hotProperty("fee", ValueType.FLOAT))
                .property("fee");
        graph.update(tx -> tx.updateEdge(bank.pay(tx, "a", "b", 20), Map.of("fee", 0.5)));
        assertThat(graph.<BigDecimal>read(tx -> bank.paidBy(tx, "a", 0, 99).sumRemaining(fee)))
                .isEqualByComparingTo("0.5");
        assertThat(graph.check().problems()).isEmpty();
    }

    @Test
    void anIndexIsBuiltWhileOthersWrite() {
        bank.pay("a", "b", LongStream.range(0, 300).toArray());
        Property step = bank.pays().property("step");
        Parallel.run(2, thread -> {
            if (thread == 0) {
                graph.createIndex(step, Indexing.INDEXED);
            }
            for (long edge = 0; thread == 1 && edge < 100; edge++) {
                long moved = edge;
                graph.update(tx -> tx.updateEdge(moved, Map.of("step", -1)));
            }
        });
        assertThat(graph.<List<Long>>read(tx -> ids(tx.lookupRange(step, null, 0))))
                .hasSize(100);

        assertThatThrownBy(() -> graph.createIndex(step, Indexing.UNIQUE)).isInstanceOf(ConstraintException.class);
        assertThat(graph.<List<Long>>read(tx -> ids(tx.lookup(step, 299)))).hasSize(1);
        assertThat(graph.check().problems()).isEmpty();
        graph.update(tx -> tx.dropIndex(step));
        refused(tx -> tx.lookup(step, 1), "has no index");
    }

    @Test
    void aDroppedTypeComesBackEmpty() {
        long edge = graph.write(tx -> bank.pay(tx, "a", "b", 1));
        refused(tx -> tx.dropType(bank.pays()), "has 1 elements");
        graph.update(tx -> {
            tx.deleteEdge(edge);
            tx.dropType(bank.pays());
        });
        assertThat(graph.schema().edgeTypes()).isEmpty();
        reopen();
        assertThat(bank.payments()).isZero();
        assertThat(graph.<Long>write(tx -> bank.pay(tx, "a", "b", 1))).isGreaterThan(edge);
    }

    @ParameterizedTest
    @CsvSource({
        "MANY, ab ab ac cb",
        "ONE_PER_PAIR, ab ac cb",
        "ONE_PER_SOURCE, ab cb",
        "ONE_PER_TARGET, ab ac",
        "ONE_TO_ONE, ab"
    })
    void cardinalityLimitsEdges(Cardinality cardinality, String accepted) {
        graph.declare(EdgeSpec.named("link").cardinality(cardinality));
        Predicate<String> links = pair -> catchThrowable(() -> graph.update(tx -> tx.addEdge(
                        "link", bank.account(tx, pair.substring(0, 1)), bank.account(tx, pair.substring(1)), Map.of())))
                == null;
        assertThat(Stream.of("ab", "ab", "ac", "cb").filter(links).collect(Collectors.joining(" ")))
                .isEqualTo(accepted);
    }

    @Test
    void keysOfSeveralPartsAreFoundAndOrdered() {
        VertexType type = graph.declare(
                VertexSpec.named("Iban").key("bank", ValueType.INTEGER).key("number", ValueType.STRING));
        graph.update(tx -> {
            long high = tx.findOrAddVertex(type, List.of(10, "a"));
            long low = tx.findOrAddVertex(type, List.of(-9, "z"));
            assertThat(tx.findVertex(type, List.of(10L, "a"))).isEqualTo(high);
            assertThat(tx.key(low)).isEqualTo(List.of(-9L, "z"));
            assertThat(tx.compareKeys(low, high)).isNegative();
            assertThat(ids(tx.scan(type))).containsExactly(low, high);
        });
        refused(tx -> tx.findVertex(type, 10), "has the parts [bank, number]");
    }

    @Test
    void aSearchValueNeedNotBeStorable() {
        VertexType price = graph.declare(VertexSpec.named("Price")
                .property("amount", ValueType.DECIMAL)
                .property("at", ValueType.TIMESTAMP)
                .index("amount", Indexing.INDEXED)
                .index("at", Indexing.INDEXED));
        graph.update(tx -> {
            long added = tx.addVertex(price, Map.of("amount", new BigDecimal("9.99"), "at", Instant.EPOCH));
            assertThat(ids(tx.lookup(price.property("amount"), 9.99))).containsExactly(added);
            assertThat(ids(tx.lookupRange(price.property("at"), Instant.MIN, Instant.MAX)))
                    .containsExactly(added);
        });
    }

    private void reopen() {
        close();
        open();
    }

    private void refused(Consumer<Transaction> body, String reason) {
        assertThatThrownBy(() -> graph.update(body))
                .isInstanceOf(TidegraphException.class)
                .hasMessageContaining(reason);
    }

    private static List<Long> ids(IdCursor cursor) {
        List<Long> ids = new ArrayList<>();
        while (cursor.next()) {
            ids.add(cursor.id());
        }
        return ids;
    }
}
