package io.tidegraph.queries.language;

import io.tidegraph.Edge;
import io.tidegraph.Vertex;
import java.util.List;

/** A path in a result. Edge {@code i} joins the vertices {@code i} and {@code i + 1}, in either direction. */
public record GraphPath(List<Vertex> vertices, List<Edge> edges) {
    /** Copies both lists. There is one vertex more than there are edges. */
    public GraphPath {
        vertices = List.copyOf(vertices);
        edges = List.copyOf(edges);
    }
}
