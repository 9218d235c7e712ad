package io.tidegraph.queries.language.internal.exec;

import io.tidegraph.ConstraintException;
import io.tidegraph.Direction;
import io.tidegraph.Edge;
import io.tidegraph.EdgeCursor;
import io.tidegraph.EdgeType;
import io.tidegraph.ElementType;
import io.tidegraph.Property;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import io.tidegraph.Vertex;
import io.tidegraph.VertexType;
import io.tidegraph.Window;
import io.tidegraph.internal.LabelIndexes;
import io.tidegraph.queries.language.Update;
import io.tidegraph.queries.language.internal.value.Expect;
import io.tidegraph.queries.language.internal.value.Node;
import io.tidegraph.queries.language.internal.value.Rel;
import io.tidegraph.queries.language.internal.value.Route;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Makes one statement's changes, and counts them. */
public final class Editor {
    public final Placeholders placeholders;

    private final QueryRun run;
    private final Transaction tx;
    private final Map<Update, Long> counts = new EnumMap<>(Update.class);

    /** Each deleted element as it was last, since a statement may still return it. */
    private final Map<Object, Object> deleted = new HashMap<>();

    /** The times that were set on edges, since a variable keeps the time that its edge had when it was bound. */
    private final Long2LongMap newTimes = new Long2LongOpenHashMap();

    /** The labels whose indexes are known to be complete. */
    private final Set<String> filled = new HashSet<>();

    /** Deleted vertices whose edges a later row or clause may yet delete. */
    private final Set<Node> connected = new LinkedHashSet<>();

    /** A float literal with the digits that were written, in case its property is a decimal. */
    public record Written(double value, BigDecimal digits) {}

    Editor(QueryRun run, Transaction tx) {
        this.run = run;
        this.tx = tx;
        placeholders = new Placeholders(tx);
    }

    /** Lets a store without types take its first data as an open graph. */
    public static void openIfBlank(Transaction tx) {
        if (!tx.schema().isOpen() && !Labelling.isClosed(tx.schema())) {
            tx.openSchema();
        }
    }

    public Node addVertex(List<String> labels, Map<?, ?> properties) {
        openIfBlank(tx);
        labels.forEach(Editor::requireUsable);
        String type = Labelling.typeFor(tx.schema(), labels);
        long vertex = write(
                tx.schema().findVertexType(type).orElse(null), properties, true, values -> tx.addVertex(type, values));
        count(Update.VERTICES_CREATED, 1);
        count(Update.LABELS_ADDED, labels.size());
        for (String label : labels) {
            if (!label.equals(type)) {
                tx.addLabel(vertex, label);
            }
        }
        requireUnique(vertex);
        return new Node(vertex);
    }

    public long addEdge(String type, Node source, Node target, Map<?, ?> properties) {
        long edge = write(
                tx.schema().findEdgeType(type).orElse(null),
                properties,
                true,
                values -> tx.addEdge(type, source.id(), target.id(), values));
        count(Update.EDGES_CREATED, 1);
        return edge;
    }

    /** Sets properties, a null value removing one. To {@code replace} also removes those that are not given. */
    public void set(Object element, Map<?, ?> properties, boolean replace) {
        ElementValues.requireAlive(run, element);
        Map<Object, @Nullable Object> changes = new HashMap<>();
        if (replace) {
            ElementValues.properties(run, element).keySet().forEach(name -> changes.put(name, null));
        }
        changes.putAll(properties);
        if (element instanceof Rel edge) {
            write(tx.schema().edgeType(edge.type.name()), changes, false, values -> {
                tx.updateEdge(edge.id, values);
                return edge.id;
            });
            run.edgesChanged = true;
            if (edge.type
                    .timeProperty()
                    .map(Property::name)
                    .filter(changes::containsKey)
                    .isPresent()) {
                newTimes.put(edge.id, tx.edge(edge.id).time());
            }
        } else {
            long vertex = Expect.node(element).id();
            write(tx.typeOf(vertex), changes, false, values -> {
                tx.updateVertex(vertex, values);
                return vertex;
            });
            requireUnique(vertex);
        }
    }

    public void label(Node node, String label, boolean present) {
        requireUsable(label);
        if (ElementValues.labels(run, node).contains(label) == present) {
            return;
        }
        VertexType type = tx.typeOf(node.id());
        boolean ofType = type.name().equals(label);
        if (ofType && !type.key().isEmpty()) {
            throw new ConstraintException("The label " + label + " is a type with a key, so it cannot be removed");
        }
        if (present != ofType) {
            tx.addLabel(node.id(), ofType ? Labelling.NONE : label);
        } else {
            tx.removeLabel(node.id(), ofType ? Labelling.NONE : label);
        }
        count(present ? Update.LABELS_ADDED : Update.LABELS_REMOVED, 1);
        requireUnique(node.id());
    }

    public void delete(@Nullable Object value, boolean detach) {
        if (value instanceof Route path) {
            path.edges().forEach(edge -> delete(edge, detach));
            path.nodes().forEach(node -> delete(node, detach));
        } else if (value instanceof Rel edge) {
            if (tx.hasEdge(edge.id)) {
                deleted.put(edge, tx.edge(edge.id));
                tx.deleteEdge(edge.id);
                run.edgesChanged = true;
                count(Update.EDGES_DELETED, 1);
            }
        } else if (value instanceof Node node) {
            if (tx.hasVertex(node.id()) && !deleteVertex(node, detach)) {
                connected.add(node);
            }
        } else if (value != null) {
            throw Expect.wrong("a vertex, an edge or a path to delete", value);
        }
    }

    /** Deletes the vertices that have lost their last edge by now. */
    public void settle() {
        connected.removeIf(node -> isDeleted(node) || deleteVertex(node, false));
    }

    /** Ends the statement, and says what it changed. */
    public Map<Update, Long> finish() {
        settle();
        if (!connected.isEmpty()) {
            throw new ConstraintException("A vertex that still has edges cannot be deleted; use DETACH DELETE");
        }
        placeholders.requireNone();
        return Collections.unmodifiableMap(counts);
    }

    public void count(Update kind, long changes) {
        if (changes > 0) {
            counts.merge(kind, changes, Long::sum);
        }
    }

    boolean isDeleted(@Nullable Object value) {
        // Deleting a vertex takes edges with it that are never listed.
        return value instanceof Rel edge
                ? run.edgesChanged && !tx.hasEdge(edge.id)
                : value instanceof Node && deleted.containsKey(value);
    }

    /** For an element that leaves the statement: what it was last if it is deleted, and otherwise null. */
    @Nullable
    Object lastSeen(Object element) {
        placeholders.requireComplete(element);
        Object seen = deleted.get(element);
        return seen == null && element instanceof Rel edge && isDeleted(edge)
                ? new GoneEdge(
                        edge.id,
                        edge.type,
                        edge.source,
                        edge.target,
                        newTimes.getOrDefault(edge.id, edge.time),
                        Map.of())
                : seen;
    }

    private record GoneEdge(long id, EdgeType type, long source, long target, long time, Map<String, Object> properties)
            implements Edge {}

    private boolean deleteVertex(Node node, boolean detach) {
        long edges = 0;
        for (EdgeType type : tx.schema().edgeTypes()) {
            edges += tx.cursor(type, Direction.OUT).degree(node.id());
            EdgeCursor incoming = tx.edges(node.id(), type, Direction.IN, Window.ALL);
            while ((detach || edges == 0) && incoming.next()) {
                edges += incoming.neighbour() == node.id() ? 0 : 1;
            }
        }
        if (edges > 0 && !detach) {
            return false;
        }
        deleted.put(node, tx.vertex(node.id()));
        tx.deleteVertex(node.id());
        run.edgesChanged |= edges > 0;
        count(Update.VERTICES_DELETED, 1);
        count(Update.EDGES_DELETED, edges);
        return true;
    }

    private void requireUnique(long id) {
        if (!tx.schema().isOpen()) {
            return;
        }
        Vertex vertex = tx.vertex(id);
        // A store from before the indexes of extra labels gains them as it is written to.
        for (String label : Labelling.of(vertex)) {
            VertexType type = filled.contains(label)
                    ? null
                    : tx.schema().findVertexType(label).orElse(null);
            if (type != null && tx instanceof LabelIndexes.Writable indexes && indexes.fillLabelIndexes(type)) {
                filled.add(label);
            }
        }
        Labelling.requireUnique(tx, vertex);
    }

    private static void requireUsable(String label) {
        if (label.equals(Labelling.NONE)) {
            throw Expect.badArgument("The label " + label + " is reserved for vertices without a label");
        }
    }

    /** Hands the values to {@code store}, which returns the element's id, with a placeholder for each that it would miss. */
    private long write(
            @Nullable ElementType type,
            Map<?, ?> properties,
            boolean fresh,
            ToLongFunction<Map<String, @Nullable Object>> store) {
        Map<String, @Nullable Object> values = storable(type, properties, fresh);
        List<Property> required = type == null ? List.of() : Placeholders.requiredBy(type);
        for (Property property : required) {
            if (values.get(property.name()) == null && (fresh || values.containsKey(property.name()))) {
                values.put(property.name(), placeholders.valueFor(property));
                // The placeholder must not be read from what a variable or a cursor has at hand.
                run.edgesChanged |= type instanceof EdgeType;
            }
        }
        long id = store.applyAsLong(values);
        for (Property property : required) {
            if (values.containsKey(property.name())) {
                placeholders.note(property, id, properties.get(property.name()) == null);
            }
        }
        return id;
    }

    private Map<String, @Nullable Object> storable(@Nullable ElementType type, Map<?, ?> properties, boolean fresh) {
        run.meter.tick();
        Map<String, @Nullable Object> values = new HashMap<>();
        properties.forEach((key, value) -> {
            String name = (String) key;
            if (value != null) {
                Property property =
                        type == null ? null : type.findProperty(name).orElse(null);
                values.put(name, storable(property == null ? ValueType.ANY : property.type(), value));
            } else if (!fresh) {
                values.put(name, null);
            }
        });
        count(Update.PROPERTIES_SET, values.size());
        return values;
    }

    private Object storable(ValueType type, Object value) {
        if (value instanceof Written written) {
            return type == ValueType.DECIMAL ? written.digits : (Object) written.value;
        } else if (value instanceof List<?> list) {
            run.requireRoom(ValueSize.of(list));
            list.stream().filter(Objects::nonNull).forEach(element -> storable(ValueType.ANY, element));
        } else if (value instanceof Map<?, ?>
                || value instanceof Node
                || value instanceof Rel
                || value instanceof Route) {
            throw Expect.wrong("a value that a property can hold", value);
        }
        return Conversion.to(type, value);
    }
}
