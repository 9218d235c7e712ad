package io.tidegraph.queries.rules.internal;

import io.tidegraph.CalendarDuration;
import io.tidegraph.Edge;
import io.tidegraph.EdgeType;
import io.tidegraph.Property;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Vertex;
import io.tidegraph.internal.Sha256;
import io.tidegraph.queries.language.GraphPath;
import io.tidegraph.queries.language.internal.value.Node;
import io.tidegraph.queries.language.internal.value.Rel;
import io.tidegraph.queries.language.internal.value.Route;
import io.tidegraph.queries.rules.RuleOutcome;
import io.tidegraph.queries.rules.Ruling;
import io.tidegraph.queries.rules.internal.ApiRecords.GivenRuling;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An evaluation in plain values. It is made while the transaction still has the writes that it is about. */
final class EvaluationReport {
    private static final int MAX_ROWS = 100;

    /** Keeps an alert about a hub within the size of a catalog entry. */
    private static final int MAX_LISTED = 5000;

    private static final int ID_BYTES = 16;

    final Evaluation evaluation;

    /** The edges that it mentions, and that are not undone. */
    final SortedSet<Long> cited = new TreeSet<>();

    private final ReadTransaction tx;
    private final LongPredicate undone;
    final List<Edge> payments;
    private final Map<String, @Nullable Object> arguments;
    private final Map<String, @Nullable Object> subject;
    private final List<Map<String, @Nullable Object>> evidence = new ArrayList<>();
    private final List<@Nullable Object> identity = new ArrayList<>();

    /** How many more list elements are taken; negative once one was left out. */
    private long room = Long.MAX_VALUE;

    /** The {@code payments} are the edges that the rule has judged. */
    EvaluationReport(ReadTransaction tx, Evaluation evaluation, List<Edge> payments, LongPredicate undone) {
        this.tx = tx;
        this.evaluation = evaluation;
        this.payments = payments;
        this.undone = undone;
        Edge edge = evaluation.edge();
        if (evaluation.outcome() == RuleOutcome.FLAG || evaluation.outcome() == RuleOutcome.REFUSE) {
            payments.forEach(payment -> identity.add(identity(payment)));
        }
        arguments = members(evaluation.arguments());
        room = MAX_LISTED;
        subject = edge != null ? edge(edge) : StoredJson.object("arguments", arguments, "edges", plain(payments));
        for (Map<String, @Nullable Object> row : evaluation
                .rows()
                .subList(0, Math.min(MAX_ROWS, evaluation.rows().size()))) {
            Map<String, @Nullable Object> columns = members(row);
            columns.remove(RuleDefinition.OUTCOME);
            evidence.add(columns);
        }
    }

    Ruling ruling(Optional<String> actionProblem) {
        Optional<String> cut = Optional.of("The lists in the evidence are cut after " + MAX_LISTED + " elements")
                .filter(remark -> room < 0);
        Optional<String> problem = Stream.of(evaluation.problem(), cut, actionProblem)
                .flatMap(Optional::stream)
                .reduce((first, second) -> first + ". " + second);
        return new GivenRuling(
                evaluation.rule().definition().name,
                evaluation.outcome(),
                subject,
                evidence,
                evaluation.rows().size(),
                problem);
    }

    boolean isAboutPayments() {
        return !payments.isEmpty();
    }

    /**
     * A payment that is delivered again with the same outcome has the same fingerprint. Fingerprints are stored, so the
     * way to compute them must never change.
     */
    String fingerprint() {
        RuleDefinition rule = evaluation.rule().definition();
        List<Object> parts = new ArrayList<>(List.of(
                rule.name, evaluation.outcome().name(), evaluation.problem().isPresent()));
        if (isAboutPayments()) {
            parts.add(identity);
        }
        // A rule that only reads can be asked about one payment twice, such as for its payer and for its payee.
        if (!isAboutPayments() || !(rule.isAlwaysOn() || rule.query.writes(tx))) {
            parts.add(new TreeMap<>(arguments));
        }
        return HexFormat.of().formatHex(Sha256.of(StoredJson.text(parts)), 0, ID_BYTES);
    }

    /**
     * Identifies a payment by its ends, its amount and its id property. Without that property its edge id and time
     * serve, and if the edge was undone too, all its properties.
     */
    private List<@Nullable Object> identity(Edge edge) {
        Map<String, @Nullable Object> values = new TreeMap<>(members(edge.properties()));
        Optional<Property> id = edge.type().idProperty().filter(property -> values.containsKey(property.name()));
        if (id.isPresent() || !undone.test(edge.id())) {
            values.keySet()
                    .retainAll(Stream.of(
                                    id.or(edge.type()::timeProperty),
                                    edge.type().amountProperty())
                            .flatMap(Optional::stream)
                            .map(Property::name)
                            .toList());
        }
        values.replaceAll((name, value) -> value instanceof BigDecimal decimal ? decimal.stripTrailingZeros() : value);
        return Arrays.asList(
                edge.type().name(),
                tx.key(edge.source()),
                tx.key(edge.target()),
                values,
                id.isPresent() || undone.test(edge.id()) ? null : edge.id());
    }

    private @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Vertex vertex) {
            return StoredJson.object("type", vertex.type().name(), "key", vertex.key());
        } else if (value instanceof Node node) {
            return tx.hasVertex(node.id()) ? plain(tx.vertex(node.id())) : null;
        } else if (value instanceof Edge edge) {
            return edge(edge);
        } else if (value instanceof Rel edge) {
            return tx.hasEdge(edge.id) ? edge(tx.edge(edge.id)) : null;
        } else if (value instanceof GraphPath path) {
            return plain(path.edges());
        } else if (value instanceof Route path) {
            return plain(path.edges());
        } else if (value instanceof List<?> list) {
            List<@Nullable Object> elements = new ArrayList<>();
            for (int i = 0; i < list.size() && --room >= 0; i++) {
                elements.add(plain(list.get(i)));
            }
            return elements;
        } else if (value instanceof Map<?, ?> map) {
            return members(map);
        } else if (value instanceof ZonedDateTime time) {
            return time.toInstant();
        }
        boolean asText = value instanceof CalendarDuration
                || (value instanceof Temporal && !(value instanceof Instant || value instanceof LocalDate));
        return asText ? String.valueOf(value) : value;
    }

    private Map<String, @Nullable Object> members(Map<?, ?> map) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        map.forEach((name, value) -> members.put(name.toString(), plain(value)));
        // The procedures that trace and detect give their edges as such maps.
        if (map.get("edge") instanceof Long edge && map.containsKey("from") && map.containsKey("to")) {
            members.put("edge", cite(edge));
        }
        return members;
    }

    private Map<String, @Nullable Object> edge(Edge edge) {
        EdgeType type = edge.type();
        Map<String, @Nullable Object> values = members(edge.properties());
        Function<Optional<Property>, @Nullable Object> valueOf =
                property -> property.isPresent() ? values.get(property.get().name()) : null;
        return StoredJson.object(
                "edge",
                cite(edge.id()),
                "type",
                type.name(),
                "from",
                ofEnd(edge.source(), tx::key),
                "to",
                ofEnd(edge.target(), tx::key),
                "fromType",
                ofEnd(edge.source(), end -> tx.typeOf(end).name()),
                "toType",
                ofEnd(edge.target(), end -> tx.typeOf(end).name()),
                "time",
                valueOf.apply(type.timeProperty()),
                "amount",
                valueOf.apply(type.amountProperty()),
                "currency",
                valueOf.apply(type.currencyProperty()),
                "properties",
                values);
    }

    /** A named rule can return an edge whose end it has deleted. */
    private @Nullable Object ofEnd(long vertex, LongFunction<Object> read) {
        return tx.hasVertex(vertex) ? read.apply(vertex) : null;
    }

    private @Nullable Long cite(long edge) {
        if (undone.test(edge)) {
            return null;
        }
        cited.add(edge);
        return edge;
    }
}
