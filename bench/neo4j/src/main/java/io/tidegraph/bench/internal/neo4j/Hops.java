package io.tidegraph.bench.internal.neo4j;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;

/** A node's edges within FinBench's window, and its cut to the newest {@code limit}. */
record Hops(long start, long end, long limit) {
    private static final Comparator<Hop> OLDEST_FIRST = Comparator.comparingLong(Hop::time)
            .thenComparingLong(hop -> (Long) hop.other().getProperty("id"))
            .thenComparingDouble(Hop::amount);

    record Hop(Relationship edge, Node other, long time) {
        double amount() {
            return (Double) edge.getProperty("amount");
        }
    }

    List<Hop> inWindow(Node node, Direction direction, RelationshipType type) {
        return within(all(node, direction, type));
    }

    List<Hop> kept(Node node, Direction direction, RelationshipType type) {
        List<Hop> hops = all(node, direction, type);
        if (hops.size() > limit) {
            hops.sort(OLDEST_FIRST);
            hops.subList(0, (int) (hops.size() - limit)).clear();
        }
        return within(hops);
    }

    static List<Hop> all(Node node, Direction direction, RelationshipType type) {
        List<Hop> hops = new ArrayList<>();
        try (ResourceIterable<Relationship> edges = node.getRelationships(direction, type)) {
            for (Relationship edge : edges) {
                Node other = direction == Direction.OUTGOING ? edge.getEndNode() : edge.getStartNode();
                hops.add(new Hop(edge, other, (Long) edge.getProperty("timestamp")));
            }
        }
        return hops;
    }

    private List<Hop> within(List<Hop> hops) {
        hops.removeIf(hop -> hop.time() <= start || hop.time() >= end);
        return hops;
    }
}
