package io.tidegraph.queries.language.internal.traversal;

import io.tidegraph.EdgeCursor;
import io.tidegraph.Property;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeOrder;
import io.tidegraph.Transaction;
import io.tidegraph.queries.Expansion;
import io.tidegraph.queries.language.internal.exec.QueryRun;
import io.tidegraph.queries.language.internal.operator.EdgeTotals;
import io.tidegraph.queries.language.internal.operator.PlanStep;
import io.tidegraph.queries.language.internal.operator.RowCursor;
import io.tidegraph.queries.language.internal.operator.Sort;
import io.tidegraph.queries.language.internal.value.Comparison;
import io.tidegraph.queries.language.internal.value.Expect;
import io.tidegraph.queries.language.internal.value.Node;
import io.tidegraph.queries.language.internal.value.Rel;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Follows one edge.
 *
 * @param sameSlot holds the only edge that may match; or -1
 * @param cutoffSlot where a {@link Sort} says beyond which time, in {@code order}, no edge can be of use; or -1
 */
public record Expand(EdgeRule rule, Ends ends, int sameSlot, int cutoffSlot, TimeOrder order) implements PlanStep {
    private static final int SHORT_RUN = 16;
    private static final int GROWTH = 4;

    @Override
    public RowCursor start(QueryRun run) {
        return new Expanding(run);
    }

    /**
     * Finds the edges between two bound vertices from the one that has fewer. A write transaction keeps to this step,
     * since asking for a degree would make it conflict with every new edge there.
     */
    public PlanStep orFromOtherEnd(Expand reverse) {
        return run -> run.tx instanceof Transaction
                ? start(run)
                : new RowCursor() {
                    private final Expanding one = new Expanding(run);
                    private @Nullable Expanding other;
                    private Expanding chosen = one;

                    @Override
                    public void open() {
                        one.open();
                        chosen = one;
                        long degree = one.degree();
                        if (degree > SHORT_RUN) {
                            other = other != null ? other : reverse.new Expanding(run);
                            other.open();
                            chosen = other.degree() < degree ? other : one;
                        }
                    }

                    @Override
                    public boolean next() {
                        return chosen.next();
                    }
                };
    }

    private final class Expanding implements RowCursor, LongSupplier {
        private final QueryRun run;
        private final EdgeFollower follower;
        private Expansion[] expansions = {};
        private @Nullable Expansion current;
        private Property[] carried = Rel.NOTHING;
        private @Nullable Rel same;
        private long vertex;
        private long target;
        private int lane;
        private long taken;
        private long allowed;

        Expanding(QueryRun run) {
            this.run = run;
            follower = new EdgeFollower(run, rule, this);
        }

        @Override
        public long getAsLong() {
            return vertex;
        }

        @Override
        public void open() {
            if (follower.resolve()) {
                expansions = follower.expansions(order);
            }
            follower.narrow();
            vertex = ends.start(run);
            target = ends.into() ? run.vertex(ends.to()) : ReadTransaction.NONE;
            same = sameSlot < 0 || run.row[sameSlot] == null ? null : Expect.edge(run.row[sameSlot]);
            boolean hopeless = vertex == ReadTransaction.NONE || (sameSlot >= 0 && same == null);
            lane = hopeless ? expansions.length : 0;
            current = null;
        }

        @Override
        public boolean next() {
            Expansion edges = current != null ? current : nextLane();
            for (; edges != null; edges = nextLane()) {
                while (cutoffSlot < 0 ? edges.next() : nextBeforeCutoff(edges)) {
                    long far = edges.neighbour();
                    if ((ends.into() && far != target)
                            || (same != null && edges.edge().edgeId() != same.id)) {
                        continue;
                    }
                    if (!ends.into()) {
                        run.row[ends.to()] = new Node(far);
                    }
                    if (ends.edges() >= 0) {
                        run.row[ends.edges()] = Rel.at(edges.edge(), vertex, carried);
                    }
                    return true;
                }
            }
            return false;
        }

        @Override
        public long count() {
            if (ends.into() || sameSlot >= 0 || !rule.takesWholeWindows()) {
                return RowCursor.super.count();
            }
            long count = 0;
            for (; lane < expansions.length; lane++) {
                EdgeCursor cursor = expansions[lane].edge();
                long from = follower.ranges[2 * lane];
                long until = follower.ranges[2 * lane + 1];
                boolean whole = from == Long.MIN_VALUE && until == Long.MAX_VALUE;
                count += whole
                        ? cursor.degree(vertex)
                        : cursor.open(vertex, from, until).countRemaining();
            }
            return count;
        }

        @Override
        public void feed(EdgeTotals totals) {
            if (ends.into() || sameSlot >= 0 || !rule.takesWholeWindows() || !suits(totals)) {
                RowCursor.super.feed(totals);
                return;
            }
            for (; lane < expansions.length; lane++) {
                totals.addEdges(
                        expansions[lane].edge().open(vertex, follower.ranges[2 * lane], follower.ranges[2 * lane + 1]),
                        follower.lanes.get(lane).carried().properties());
            }
        }

        private boolean suits(EdgeTotals totals) {
            for (EdgeRule.Lane each : follower.lanes) {
                if (!totals.takes(ends.edges(), each.carried().properties())) {
                    return false;
                }
            }
            return true;
        }

        long degree() {
            long degree = 0;
            for (Expansion expansion : expansions) {
                degree += expansion.edge().degree(vertex);
            }
            return degree;
        }

        private @Nullable Expansion nextLane() {
            current = null;
            if (lane < expansions.length) {
                taken = 0;
                EdgeRule.Lane next = follower.lanes.get(lane);
                // A cut, or the second direction of an edge, drops edges before this step sees them, so it could not
                // count them.
                allowed = cutoffSlot >= 0 && next.cap() == null && !next.twin() ? SHORT_RUN : Long.MAX_VALUE;
                expansions[lane].edge().limit(allowed);
                carried = next.carried().properties();
                current = openLane(lane++);
            }
            return current;
        }

        private Expansion openLane(int index) {
            long from = follower.ranges[2 * index];
            long until = follower.ranges[2 * index + 1];
            if (same != null && !run.edgesChanged) {
                from = Math.max(from, same.time);
                until = Math.min(until, same.time + 1);
            }
            return expansions[index].open(vertex, from, until);
        }

        /** A cursor can fetch thousands of edges at once, so it is allowed a few at first, and then ever more. */
        private boolean nextBeforeCutoff(Expansion edges) {
            if (taken == allowed) {
                allowed *= GROWTH;
                edges.edge().limit(allowed);
                openLane(lane - 1);
                for (long skipped = 0; skipped < taken; skipped++) {
                    edges.next();
                }
            }
            taken++;
            return edges.next() && !isPastCutoff(edges.edge());
        }

        private boolean isPastCutoff(EdgeCursor edge) {
            Object cutoff = run.row[cutoffSlot];
            int side =
                    cutoff == null ? 0 : Comparison.order(edge.type().timeAxis().valueAt(edge.time()), cutoff);
            return order == TimeOrder.NEWEST_FIRST ? side < 0 : side > 0;
        }
    }
}
