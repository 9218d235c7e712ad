package io.tidegraph.txn.internal.read;

import io.tidegraph.Direction;
import io.tidegraph.IdCursor;
import io.tidegraph.internal.TimeIndex;
import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.layout.IndexedValue;
import io.tidegraph.kv.internal.schema.StoredEdgeType;
import io.tidegraph.kv.internal.schema.StoredVertexType;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All edges of a type in a window, by way of the outgoing runs of the vertices that can have them. */
final class EdgeScan implements IdCursor {
    private final StoreReader reader;
    private final Iterator<StoredVertexType> sourceTypes;
    private final RunCursor edges;
    private final TimeIndex.Span span;
    private @Nullable IdCursor vertices;

    EdgeScan(StoreReader reader, StoredEdgeType type, long from, long until) {
        span = new TimeIndex.Span(type, Direction.OUT, from, until);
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
            if (vertices != null && vertices.next()) {
                edges.open(vertices.id(), span.from(), span.until());
            } else if (sourceTypes.hasNext()) {
                StoredVertexType type = sourceTypes.next();
                byte[] prefix = IndexedValue.indexPrefix(type.keyIndexId());
                KeyScan all = reader.scanUnrecorded(prefix, KeyOrder.endOfPrefix(prefix));
                // The public scan also meets the edges that its transaction adds meanwhile, so it visits every vertex.
                vertices = span.from() == Long.MIN_VALUE && span.until() == Long.MAX_VALUE
                        ? new IndexCursor(all, id -> true)
                        : ActiveScan.of(reader, type, all, List.of(span));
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
