package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.AccessDeniedException;
import io.tidegraph.FormatTooNewException;
import io.tidegraph.Graph;
import io.tidegraph.Indexing;
import io.tidegraph.Savepoint;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.txn.internal.seam.AuditEntry;
import io.tidegraph.txn.internal.seam.Grant;
import io.tidegraph.txn.internal.seam.Policy;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccessTest {
    private static final Grant BLOCKING = new Grant(Grant.UPDATE, "Account", "blocked");

    private Graph graph;
    private long blocked;
    private long free;

    @BeforeEach
    void open(@TempDir Path directory) {
        graph = Graph.open(directory);
        graph.update(tx -> {
            tx.openSchema();
            tx.declare(VertexSpec.named("Account").key("id", ValueType.INTEGER));
            blocked = tx.addVertex("Account", Map.of("id", 1, "blocked", true));
            free = tx.addVertex("Account", Map.of("id", 2, "blocked", false));
            Policy.setGrants(tx.catalog(), "compliance", Set.of(BLOCKING));
            Policy.setGuards(tx.catalog(), Set.of(BLOCKING));
            Policy.setRoles(tx.catalog(), "carla", Set.of("compliance"));
            Policy.setRoles(tx.catalog(), "wim", Set.of(Policy.WRITER));
        });
    }

    @AfterEach
    void close() {
        graph.close();
    }

    private AbstractThrowableAssert<?, ?> as(String user, Consumer<Transaction> work) {
        try (Transaction tx = graph.beginWrite()) {
            tx.restrict(Policy.rightsOf(tx.catalog(), user));
            return assertThatCode(() -> work.accept(tx));
        }
    }

    @Test
    void aWriterHasNoWayAroundAGuard() {
        List<Consumer<Transaction>> ways = List.of(
                tx -> tx.updateVertex(blocked, Map.of("blocked", false)),
                tx -> tx.updateVertex(blocked, Collections.singletonMap("blocked", null)),
                tx -> tx.updateVertex(blocked, Map.of("id", 3)),
                tx -> tx.deleteVertex(blocked),
                tx -> tx.addLabel(blocked, "_"),
                tx -> tx.addVertex("Account", Map.of("id", 3, "blocked", true)),
                tx -> tx.addLabel(tx.addVertex("Other", Map.of("blocked", true)), "Account"));
        ways.forEach(way -> as("wim", way)
                .isInstanceOf(AccessDeniedException.class)
                .hasMessageContaining("'update Account.blocked'"));
        as("wim", tx -> {
                    tx.updateVertex(blocked, Map.of("note", "called"));
                    tx.addEdge("pays", free, tx.addVertex("Account", Map.of("id", 3, "blocked", false)), Map.of());
                    tx.deleteVertex(free);
                })
                .doesNotThrowAnyException();
    }

    @Test
    void aGuardHoldsWhereOnlyALabelOrAUniqueValueNamesTheVertex() {
        Grant frozen = new Grant(Grant.UPDATE, "Card", "frozen");
        List<Long> cards = graph.write(tx -> {
            tx.declare(
                    VertexSpec.named("Card").property("number", ValueType.ANY).index("number", Indexing.UNIQUE));
            tx.declare(VertexSpec.named("Token").property("frozen", ValueType.BOOLEAN));
            Policy.setGuards(tx.catalog(), Set.of(frozen));
            Policy.setGrants(tx.catalog(), "architect", Set.of(new Grant(Grant.SCHEMA)));
            Policy.setRoles(tx.catalog(), "archie", Set.of("architect"));
            long token = tx.addVertex("Token", Map.of("number", 1, "frozen", true));
            tx.addLabel(token, "Card");
            return List.of(token, tx.addVertex("Card", Map.of("number", 2, "frozen", true)));
        });
        for (long card : cards) {
            as("wim", tx -> tx.updateVertex(card, Map.of("number", 3))).hasMessageContaining("Card.frozen");
            as("wim", tx -> tx.updateVertex(card, Map.of("note", "lost"))).doesNotThrowAnyException();
        }
        as("archie", tx -> tx.dropProperty(tx.schema().vertexType("Token").property("frozen")))
                .hasMessageContaining("Card.frozen");
    }

    @Test
    void aLabelTakesTheRightsOfItsType() {
        long both = graph.write(tx -> {
            Policy.setGrants(
                    tx.catalog(),
                    "clerk",
                    Set.of(
                            new Grant(Grant.ADD, "Note", ""),
                            new Grant(Grant.UPDATE, "Note", ""),
                            new Grant(Grant.ADD, "Draft", "")));
            Policy.setRoles(tx.catalog(), "cleo", Set.of("clerk"));
            long note = tx.addVertex("Note", Map.of());
            tx.addLabel(note, "Account");
            return note;
        });
        as("cleo", tx -> tx.addLabel(tx.addVertex("Note", Map.of()), "Account")).hasMessageContaining("'add Account'");
        as("cleo", tx -> tx.removeLabel(both, "Account")).hasMessageContaining("'delete Account'");
        as("cleo", tx -> tx.addLabel(both, "Draft")).doesNotThrowAnyException();
        as("wim", tx -> tx.removeLabel(both, "Account")).doesNotThrowAnyException();
    }

    @Test
    void aGrantOnAPropertyAllowsThatAlone() {
        as("carla", tx -> tx.updateVertex(blocked, Map.of("blocked", false))).doesNotThrowAnyException();
        as("carla", tx -> tx.updateVertex(blocked, Map.of("blocked", false, "note", "")))
                .hasMessageContaining("'update Account'");
        as("carla", tx -> tx.deleteVertex(blocked)).hasMessageContaining("'delete Account'");
    }

    @Test
    void aUserWithoutARoleLearnsNothing() {
        as("nobody", tx -> tx.hasVertex(free)).isInstanceOf(AccessDeniedException.class);
        long edge = graph.write(tx -> tx.addEdge("pays", free, blocked, Map.of()));
        as("nobody", tx -> tx.hasEdge(edge)).isInstanceOf(AccessDeniedException.class);
        as("wim", tx -> tx.catalog().entries(Policy.PASSWORDS)).isInstanceOf(AccessDeniedException.class);
    }

    @Test
    void runAsLendsRightsOnlyForItsBody() {
        as("wim", tx -> {
                    assertThat(tx.runAs("carla", () -> {
                                tx.updateVertex(free, Map.of("blocked", true));
                                return tx.user();
                            }))
                            .contains("wim");
                    tx.updateVertex(free, Map.of("blocked", false));
                })
                .hasMessageContaining("'wim' may not change Account.blocked");
    }

    @Test
    void theLogCommitsWithTheChangeAndHoldsNoPassword() {
        graph.update(tx -> {
            Policy.setRoles(tx.catalog(), "ada", Set.of(Policy.ADMIN));
            tx.restrict(Policy.rightsOf(tx.catalog(), "ada"));
            Savepoint before = tx.savepoint();
            tx.catalog().put("rules", "undone", "text");
            tx.rollbackTo(before);
            tx.catalog().put(Policy.PASSWORDS, "wim", "secret");
            tx.catalog().put("rules", "a rule", "two\nlines");
            tx.catalog().remove("rules", "a rule");
        });
        assertThat(graph.read(tx -> AuditEntry.read(tx.catalog())).stream()
                        .filter(change -> change.user().equals("ada"))
                        .map(change -> change.kind() + "/" + change.name() + "/" + change.text()))
                .containsExactly("password/wim/", "rule/a rule/two\nlines", "rule/a rule/null");
    }

    @Test
    void theStoredFormIsFixedAndALaterOneIsRefused() {
        assertThat(graph.<Optional<String>>read(tx -> tx.catalog().get("access.roles", "compliance")))
                .contains("1\nupdate Account blocked");
        graph.update(tx -> tx.catalog().put("access.users", "wim", "2\nadmin"));
        assertThatThrownBy(() -> graph.read(tx -> Policy.rightsOf(tx.catalog(), "wim")))
                .isInstanceOf(FormatTooNewException.class);
    }
}
