package io.tidegraph.txn.internal.read;

import io.tidegraph.Edge;
import io.tidegraph.EdgeType;
import io.tidegraph.Vertex;
import io.tidegraph.VertexType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The vertices and edges that the API hands out. Two are equal if they are the same element. */
final class Elements {
    private Elements() {}

    record DecodedVertex(long id, VertexType type, Object key, List<String> labels, Map<String, Object> properties)
            implements Vertex {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof DecodedVertex vertex && id == vertex.id;
        }

        @Override
        public int hashCode() {
            return Long.hashCode(id);
        }

        @Override
        public String toString() {
            return "(" + type.name() + " " + properties + ")";
        }
    }

    record DecodedEdge(long id, EdgeType type, long source, long target, long time, Map<String, Object> properties)
            implements Edge {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof DecodedEdge edge && id == edge.id;
        }

        @Override
        public int hashCode() {
            return Long.hashCode(id);
        }

        @Override
        public String toString() {
            return "[" + type.name() + " " + source + "->" + target + " " + properties + "]";
        }
    }
}
