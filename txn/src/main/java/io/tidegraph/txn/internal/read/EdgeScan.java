package io.tidegraph.txn.internal.read;

import io.tidegraph.Direction;
import io.tidegraph.IdCursor;
import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.layout.IndexedValue;
import io.tidegraph.kv.internal.schema.StoredEdgeType;
import io.tidegraph.kv.internal.schema.StoredVertexType;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** All edges of a type, by way of the outgoing runs of the vertices that can have them. */
final class EdgeScan implements IdCursor {
    private final StoreReader reader;
    private final Iterator<StoredVertexType> sourceTypes;
    private final RunCursor edges;
    private @Nullable KeyScan vertices;

    EdgeScan(StoreReader reader, StoredEdgeType type) {
        this.reader = reader;
        if (reader.reads != null) {
            reader.reads.allEdges(type.id());
        }
        sourceTypes = reader.schema().storedVertexTypes().stream()
                .filter(vertexType -> type.allows(vertexType, Direction.OUT))
                .iterator();
        edges = new RunCursor(reader, type, Direction.OUT);
    }

    @Override
    public boolean next() {
        while (!edges.next()) {
            KeyValue vertex = vertices == null ? null : vertices.next();
            if (vertex != null) {
                edges.open(IndexedValue.idOf(vertex.value()), Long.MIN_VALUE, Long.MAX_VALUE);
            } else if (sourceTypes.hasNext()) {
                byte[] prefix = IndexedValue.indexPrefix(sourceTypes.next().keyIndexId());
                vertices = reader.scanUnrecorded(prefix, KeyOrder.endOfPrefix(prefix));
            } else {
                return false;
            }
        }
        return true;
    }

    @Override
    public long id() {
        return edges.edgeId();
    }
}
