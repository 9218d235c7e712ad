package io.tidegraph.queries.rules.internal;

import io.tidegraph.Edge;
import io.tidegraph.EdgeType;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Transaction;
import io.tidegraph.internal.EdgeNotes;
import io.tidegraph.internal.HookTransaction;
import io.tidegraph.internal.Provenance;
import io.tidegraph.internal.Sha256;
import io.tidegraph.queries.rules.Decision;
import io.tidegraph.queries.rules.RuleOutcome;
import io.tidegraph.queries.rules.Ruling;
import io.tidegraph.queries.rules.Verdict;
import io.tidegraph.queries.rules.internal.ApiRecords.GivenRuling;
import io.tidegraph.queries.rules.internal.ApiRecords.GivenVerdict;
import io.tidegraph.queries.rules.internal.ApiRecords.MadeDecision;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What became of each payment that has an id. One that was stored has its entry under its edge's number, which costs a
 * commit little and goes when the edge does. One that was turned down has it under a digest of its id.
 *
 * <pre>
 * text := version ' ' outcome ' ' panel [' ' rulings]      the rulings are JSON, and a pass has none
 * </pre>
 */
public final class Decisions {
    private static final String UNDONE = "decisions.undone";
    private static final String FINAL = "decisions.final";
    private static final int ID_BYTES = 16;

    private Decisions() {}

    /** The latest decision on a payment. */
    public static Optional<Decision> find(ReadTransaction tx, EdgeType type, Object id) {
        long edge = tx.findEdge(type, id);
        Optional<String> text = edge != ReadTransaction.NONE
                ? tx.catalog().get(EdgeNotes.DECISIONS, Provenance.entryName(edge))
                : tx.catalog()
                        .get(FINAL, nameOf(type, id))
                        .or(() -> tx.catalog().get(UNDONE, nameOf(type, id)));
        return text.map(Entry::read)
                .filter(entry -> entry.version > 0)
                .map(entry -> new MadeDecision(entry.verdict, entry.version, Panel.statements(tx, entry.panel)));
    }

    static Optional<Verdict> ofStored(ReadTransaction tx, long edge) {
        return tx.catalog().get(EdgeNotes.DECISIONS, Provenance.entryName(edge)).map(text -> Entry.read(text).verdict);
    }

    /** The verdict by which a payment of the same id was turned down for good. */
    static Optional<Verdict> finalOf(ReadTransaction tx, Edge payment) {
        return idOf(payment)
                .flatMap(id -> tx.catalog().get(FINAL, nameOf(payment.type(), id)))
                .map(text -> Entry.read(text).verdict);
    }

    static boolean hasFinal(ReadTransaction tx) {
        return !tx.catalog().entries(FINAL, "", "~", 1).isEmpty();
    }

    /** The name of a payment's entry, if it has an id. */
    static Optional<String> nameOf(Edge payment, RuleOutcome outcome) {
        return idOf(payment)
                .map(id -> outcome.undoesWrites() ? nameOf(payment.type(), id) : Provenance.entryName(payment.id()));
    }

    static void recordPass(HookTransaction tx, Edge payment, Panel panel) {
        forgetRefusal(tx, payment);
        nameOf(payment, RuleOutcome.PASS)
                .ifPresent(name -> tx.putWithVersion(EdgeNotes.DECISIONS, name, "pass " + panel.store(tx)));
    }

    /** It would pass for the latest decision again once the payment is purged. */
    private static void forgetRefusal(Transaction tx, Edge stored) {
        nameOf(stored, RuleOutcome.REFUSE).ifPresent(name -> tx.catalog().remove(UNDONE, name));
    }

    /** A payment that is turned down again just as before keeps its entry, which has the evidence of its alert. */
    static void record(
            HookTransaction tx, Edge payment, Panel panel, Verdict verdict, boolean isFinal, boolean isNews) {
        String section = !verdict.outcome().undoesWrites() ? EdgeNotes.DECISIONS : isFinal ? FINAL : UNDONE;
        if (!verdict.outcome().undoesWrites()) {
            forgetRefusal(tx, payment);
        }
        nameOf(payment, verdict.outcome()).ifPresent(name -> {
            String rules = panel.store(tx);
            if (isNews
                    || tx.catalog()
                            .get(section, name)
                            .map(Entry::read)
                            .filter(entry -> entry.verdict.outcome() == verdict.outcome() && entry.panel.equals(rules))
                            .isEmpty()) {
                String text = new Entry(0, rules, verdict).withoutVersion();
                // The same payment may come again within a pipeline's group, before the version is known.
                tx.catalog().put(section, name, "0 " + text);
                tx.putWithVersion(section, name, text);
            }
        });
    }

    /** Takes the copies that a rule's alert held out of an entry. */
    static void erase(Transaction tx, String name, String rule) {
        for (String section : List.of(EdgeNotes.DECISIONS, UNDONE, FINAL)) {
            tx.catalog().get(section, name).map(Entry::read).ifPresent(entry -> {
                List<Ruling> rulings = entry.verdict.rulings().stream()
                        .map(ruling -> ruling.rule().equals(rule) ? bare(ruling) : ruling)
                        .toList();
                Entry erased =
                        new Entry(entry.version, entry.panel, new GivenVerdict(entry.verdict.outcome(), rulings));
                tx.catalog().put(section, name, entry.version + " " + erased.withoutVersion());
            });
        }
    }

    /** A ruling without its copies of the graph's values. */
    static Ruling bare(Ruling ruling) {
        return new GivenRuling(ruling.rule(), ruling.outcome(), Map.of(), List.of(), ruling.rows(), Optional.empty());
    }

    static Map<String, @Nullable Object> members(Ruling ruling) {
        return StoredJson.object(
                "rule",
                ruling.rule(),
                "outcome",
                AlertLog.word(ruling.outcome()),
                "subject",
                ruling.subject(),
                "evidence",
                ruling.evidence(),
                "rows",
                ruling.rows(),
                "problem",
                ruling.problem().orElse(null));
    }

    private static Optional<Object> idOf(Edge payment) {
        return payment.type().idProperty().map(id -> payment.properties().get(id.name()));
    }

    private static String nameOf(EdgeType type, Object id) {
        String spelt = id instanceof byte[] bytes
                ? HexFormat.of().formatHex(bytes)
                : String.valueOf(
                        id instanceof BigDecimal decimal
                                ? decimal.stripTrailingZeros().toPlainString()
                                : id);
        return HexFormat.of().formatHex(Sha256.of(type.name().length() + ":" + type.name() + spelt), 0, ID_BYTES);
    }

    private record Entry(long version, String panel, Verdict verdict) {
        static Entry read(String text) {
            String[] parts = text.split(" ", 4);
            List<Ruling> rulings = parts.length < 4
                    ? List.of()
                    : StoredJson.read(
                            parts[3],
                            entry -> StoredJson.list(entry, "rulings").stream()
                                    .map(ruling -> AlertLog.rulingOf(StoredJson.map(ruling)))
                                    .toList());
            return new Entry(
                    Long.parseLong(parts[0]), parts[2], new GivenVerdict(RuleDefinition.outcomeOf(parts[1]), rulings));
        }

        String withoutVersion() {
            List<Map<String, @Nullable Object>> rulings =
                    verdict.rulings().stream().map(Decisions::members).toList();
            return AlertLog.word(verdict.outcome()) + " " + panel + " " + StoredJson.entry("rulings", rulings);
        }
    }
}
