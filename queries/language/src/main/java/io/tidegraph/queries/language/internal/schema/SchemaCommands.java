package io.tidegraph.queries.language.internal.schema;

import io.tidegraph.ElementType;
import io.tidegraph.Property;
import io.tidegraph.Transaction;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.queries.language.internal.ast.Statement;
import io.tidegraph.queries.language.internal.exec.Labelling;
import java.util.List;

/** Carries out the statements on types and indexes. */
public final class SchemaCommands {
    private SchemaCommands() {}

    public static void run(Transaction tx, Statement statement) {
        if (statement instanceof Statement.Declare declare) {
            declare.vertices().forEach(spec -> declare(tx, spec));
            declare.edges().forEach(tx::declare);
        } else if (statement instanceof Statement.DropType drop) {
            ElementType type = drop.edge()
                    ? tx.schema().edgeType(drop.type())
                    : tx.schema().vertexType(drop.type());
            if (drop.property() == null) {
                tx.dropType(type);
            } else {
                tx.dropProperty(type.property(drop.property()));
            }
        } else if (statement instanceof Statement.CreateIndex create) {
            Indexes.create(tx, create);
        } else if (statement instanceof Statement.DropIndex drop) {
            Indexes.drop(tx, drop);
        } else {
            tx.openSchema();
        }
    }

    private static void declare(Transaction tx, VertexSpec spec) {
        List<Property> before = tx.schema()
                .findVertexType(spec.name())
                .map(SchemaCommands::unique)
                .orElse(List.of());
        if (!before.containsAll(unique(tx.declare(spec))) && tx.schema().isOpen()) {
            Indexes.requireUniqueAmongLabelled(tx, spec.name());
        }
    }

    private static List<Property> unique(VertexType type) {
        return type.properties().stream()
                .filter(property -> Labelling.isUnique(type, property))
                .toList();
    }
}
