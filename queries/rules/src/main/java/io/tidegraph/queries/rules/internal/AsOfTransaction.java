package io.tidegraph.queries.rules.internal;

import io.tidegraph.Budget;
import io.tidegraph.Catalog;
import io.tidegraph.Direction;
import io.tidegraph.Edge;
import io.tidegraph.EdgeCursor;
import io.tidegraph.EdgeType;
import io.tidegraph.ElementType;
import io.tidegraph.IdCursor;
import io.tidegraph.Meter;
import io.tidegraph.Property;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Schema;
import io.tidegraph.Vertex;
import io.tidegraph.VertexType;
import io.tidegraph.internal.LabelIndexes;
import io.tidegraph.spi.AccessCheck;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A transaction that shows only the edges within a {@link Horizon}. Vertices and properties are as they are now. */
record AsOfTransaction(ReadTransaction tx, Horizon horizon) implements ReadTransaction, LabelIndexes {
    @Override
    public long findEdge(EdgeType type, Object id) {
        long edge = tx.findEdge(type, id);
        return hasEdge(edge) ? edge : NONE;
    }

    @Override
    public boolean hasEdge(long edge) {
        return tx.hasEdge(edge) && horizon.shows(tx.edge(edge));
    }

    @Override
    public EdgeCursor cursor(EdgeType type, Direction direction) {
        return new AsOfCursor(tx, horizon, type, direction);
    }

    @Override
    public IdCursor scan(ElementType type) {
        return visible(type, tx.scan(type));
    }

    @Override
    public IdCursor lookup(Property property, Object value) {
        return visible(property.owner(), tx.lookup(property, value));
    }

    @Override
    public IdCursor lookupRange(Property property, @Nullable Object from, @Nullable Object until) {
        return visible(property.owner(), tx.lookupRange(property, from, until));
    }

    @Override
    public long count(ElementType type) {
        if (type instanceof VertexType) {
            return tx.count(type);
        }
        long count = 0;
        for (IdCursor edges = scan(type); edges.next(); ) {
            count++;
        }
        return count;
    }

    @Override
    public long version() {
        return tx.version();
    }

    @Override
    public Schema schema() {
        return tx.schema();
    }

    @Override
    public long findVertex(VertexType type, long key) {
        return tx.findVertex(type, key);
    }

    @Override
    public long findVertex(VertexType type, Object key) {
        return tx.findVertex(type, key);
    }

    @Override
    public boolean hasVertex(long vertex) {
        return tx.hasVertex(vertex);
    }

    @Override
    public VertexType typeOf(long vertex) {
        return tx.typeOf(vertex);
    }

    @Override
    public Object key(long vertex) {
        return tx.key(vertex);
    }

    @Override
    public long longKey(long vertex) {
        return tx.longKey(vertex);
    }

    @Override
    public int compareKeys(long vertex, long other) {
        return tx.compareKeys(vertex, other);
    }

    @Override
    public @Nullable Object get(long vertex, Property property) {
        return tx.get(vertex, property);
    }

    @Override
    public @Nullable Object get(long vertex, String property) {
        return tx.get(vertex, property);
    }

    @Override
    public boolean isTrue(long vertex, Property property) {
        return tx.isTrue(vertex, property);
    }

    @Override
    public double getDouble(long vertex, Property property, double fallback) {
        return tx.getDouble(vertex, property, fallback);
    }

    @Override
    public Vertex vertex(long vertex) {
        return tx.vertex(vertex);
    }

    @Override
    public Edge edge(long edge) {
        return tx.edge(edge);
    }

    @Override
    public IdCursor scanLabel(String label) {
        return tx.scanLabel(label);
    }

    @Override
    public IdCursor lookupLabelled(Property property, Object value) {
        return ((LabelIndexes) tx).lookupLabelled(property, value);
    }

    @Override
    public IdCursor lookupLabelledRange(Property property, @Nullable Object from, @Nullable Object until) {
        return ((LabelIndexes) tx).lookupLabelledRange(property, from, until);
    }

    @Override
    public Catalog catalog() {
        return tx.catalog();
    }

    @Override
    public Meter limit(Budget budget) {
        return tx.limit(budget);
    }

    @Override
    public <T extends @Nullable Object> T within(Budget budget, Supplier<T> body) {
        return tx.within(budget, body);
    }

    @Override
    public Meter meter() {
        return tx.meter();
    }

    @Override
    public void restrict(AccessCheck check) {
        tx.restrict(check);
    }

    @Override
    public Optional<String> user() {
        return tx.user();
    }

    @Override
    public void close() {
        tx.close();
    }

    private IdCursor visible(ElementType type, IdCursor all) {
        return type instanceof VertexType
                ? all
                : new IdCursor() {
                    @Override
                    public boolean next() {
                        while (all.next()) {
                            if (hasEdge(all.id())) {
                                return true;
                            }
                        }
                        return false;
                    }

                    @Override
                    public long id() {
                        return all.id();
                    }
                };
    }
}
