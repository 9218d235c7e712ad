package io.tidegraph.queries.language.internal.schema;

import io.tidegraph.Cardinality;
import io.tidegraph.EdgeType;
import io.tidegraph.ElementType;
import io.tidegraph.Indexing;
import io.tidegraph.Property;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Schema;
import io.tidegraph.ValueType;
import io.tidegraph.VertexType;
import io.tidegraph.queries.language.Procedure;
import io.tidegraph.queries.language.internal.analysis.Signatures;
import io.tidegraph.queries.language.internal.value.Names;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The procedures that describe a graph. */
public final class BuiltIns {
    private static final List<String> INDEX_COLUMNS = List.of("name", "type", "property", "unique");

    private BuiltIns() {}

    private record Listing(
            String name, List<String> columns, Function<ReadTransaction, Stream<List<@Nullable Object>>> rows)
            implements Procedure {
        @Override
        public List<Argument> arguments() {
            return List.of();
        }

        @Override
        public Iterator<List<@Nullable Object>> call(ReadTransaction tx, List<@Nullable Object> arguments) {
            return rows.apply(tx).iterator();
        }
    }

    /** For scripts written for Neo4j. Here an index is complete when the statement that creates it returns. */
    private static final class AwaitIndexes implements Procedure {
        @Override
        public String name() {
            return "db.awaitIndexes";
        }

        @Override
        public List<Argument> arguments() {
            return List.of(Argument.optional("seconds", ValueType.INTEGER));
        }

        @Override
        public List<String> columns() {
            return List.of();
        }

        @Override
        public Iterator<List<@Nullable Object>> call(ReadTransaction tx, List<@Nullable Object> arguments) {
            return Collections.emptyIterator();
        }
    }

    /** A procedure that takes no arguments and only reads. */
    public static Procedure of(
            String name, List<String> columns, Function<ReadTransaction, Stream<List<@Nullable Object>>> rows) {
        return new Listing(name, columns, rows);
    }

    public static List<Procedure> all() {
        return List.of(
                of(
                        "db.labels",
                        List.of("label"),
                        tx -> NamesInUse.labels(tx).stream().map(List::of)),
                of(
                        "db.relationshipTypes",
                        List.of("relationshipType"),
                        tx -> NamesInUse.edgeTypes(tx).stream().map(List::of)),
                of(
                        "db.propertyKeys",
                        List.of("propertyKey"),
                        tx -> NamesInUse.propertyKeys(tx).stream().map(List::of)),
                of("db.indexes", INDEX_COLUMNS, tx -> Indexes.all(tx).stream().map(BuiltIns::row)),
                of(
                        "db.constraints",
                        INDEX_COLUMNS,
                        tx -> Indexes.all(tx).stream()
                                .filter(index -> index.indexing() == Indexing.UNIQUE)
                                .map(BuiltIns::row)),
                of(
                        "db.functions",
                        List.of("name"),
                        tx -> Signatures.names().stream().map(List::of)),
                new AwaitIndexes(),
                of(
                        "db.schema",
                        List.of("declaration"),
                        tx -> types(tx.schema()).flatMap(BuiltIns::declarations).map(List::of)));
    }

    static Stream<ElementType> types(Schema schema) {
        return Stream.concat(schema.vertexTypes().stream(), schema.edgeTypes().stream());
    }

    private static List<@Nullable Object> row(Indexes.Named index) {
        return List.of(
                index.name(),
                index.property().owner().name(),
                index.property().name(),
                index.indexing() == Indexing.UNIQUE);
    }

    /** As CREATE GRAPH TYPE takes them: one for a vertex type, and one for each pair of an edge type's ends. */
    private static Stream<String> declarations(ElementType type) {
        String fields = type.properties().stream().map(BuiltIns::field).collect(Collectors.joining(", "));
        String body = ":" + Names.escape(type.name()) + (fields.isEmpty() ? "" : " {" + fields + "}");
        if (!(type instanceof EdgeType edges)) {
            return Stream.of("(" + body + ")");
        }
        String limit = edges.cardinality() == Cardinality.MANY
                ? ""
                : " " + edges.cardinality().name().replace('_', ' ');
        return edges.ends().isEmpty()
                ? Stream.of("()-[" + body + "]->()" + limit)
                : edges.ends().stream()
                        .map(ends -> "(:" + Names.escape(ends.source()) + ")-[" + body + "]->(:"
                                + Names.escape(ends.target()) + ")" + limit);
    }

    private static String field(Property property) {
        String role = property.isHot() ? " HOT" : "";
        Optional<Property> self = Optional.of(property);
        if (property.owner() instanceof EdgeType type) {
            role = type.timeProperty().equals(self)
                    ? " TIME"
                    : type.amountProperty().equals(self) ? " AMOUNT" : role;
            role = type.currencyProperty().equals(self)
                    ? " CURRENCY"
                    : type.idProperty().equals(self) ? " ID" : role;
        } else if (((VertexType) property.owner()).key().contains(property)) {
            role = " KEY";
        }
        String index = property.indexing() == Indexing.NONE || role.equals(" ID") ? "" : " " + property.indexing();
        return Names.escape(property.name()) + " " + property.type() + role + index;
    }
}
