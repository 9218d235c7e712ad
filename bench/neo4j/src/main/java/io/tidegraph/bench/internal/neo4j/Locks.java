package io.tidegraph.bench.internal.neo4j;

import io.tidegraph.bench.internal.worker.Call;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Transaction;

/**
 * The locks that make FinBench's read-writes correct beside each other, since Neo4j only reads what is committed and
 * validates nothing. Every edge that TRW1 and TRW2 read touches one of their ends, so locking those is enough. TRW3
 * also needs the persons along its chains to gain no guarantee meanwhile.
 */
final class Locks {
    private static final Label ACCOUNT = Label.label("Account");
    private static final Label PERSON = Label.label("Person");
    private static final RelationshipType GUARANTEE = RelationshipType.withName("guarantee");
    private static final int PERSONS_LEFT_IN_A_CHAIN = 5;

    private Locks() {}

    static Consumer<Transaction> of(Call call) {
        if (!call.statement().builtIn() || !call.statement().name().startsWith("TRW")) {
            return tx -> {};
        }
        boolean persons = call.statement().name().equals("TRW3");
        long[] ids = LongStream.of(call.integer("srcId"), call.integer("dstId"))
                .sorted()
                .toArray();
        long start = call.integer("startTime");
        long end = call.integer("endTime");
        return tx -> {
            List<Node> ends = new ArrayList<>();
            for (long id : ids) {
                Node node = tx.findNode(persons ? PERSON : ACCOUNT, "id", id);
                if (node != null) {
                    tx.acquireWriteLock(node);
                    ends.add(node);
                }
            }
            if (persons) {
                lockChains(tx, ends, start, end);
            }
        };
    }

    private static void lockChains(Transaction tx, List<Node> ends, long start, long end) {
        List<Node> locked = new ArrayList<>(ends);
        Set<Node> seen = new HashSet<>(ends);
        int next = 0;
        for (int depth = 1; depth < PERSONS_LEFT_IN_A_CHAIN; depth++) {
            for (int last = locked.size(); next < last; next++) {
                try (ResourceIterable<Relationship> edges =
                        locked.get(next).getRelationships(Direction.OUTGOING, GUARANTEE)) {
                    for (Relationship edge : edges) {
                        long time = (Long) edge.getProperty("timestamp");
                        if (start < time && time < end && seen.add(edge.getEndNode())) {
                            tx.acquireReadLock(edge.getEndNode());
                            locked.add(edge.getEndNode());
                        }
                    }
                }
            }
        }
    }
}
