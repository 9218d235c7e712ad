package io.tidegraph.queries.language.internal.traversal;

import io.tidegraph.AmountTotals;
import io.tidegraph.EdgeCursor;
import io.tidegraph.Property;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeOrder;
import io.tidegraph.ValueType;
import io.tidegraph.internal.RunSizes;
import io.tidegraph.internal.Tally;
import io.tidegraph.queries.Expansion;
import io.tidegraph.queries.language.internal.exec.Eval;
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
 * @param currency gives the only currency that matches, if there is one
 */
public record Expand(
        EdgeRule rule,
        Ends ends,
        int sameSlot,
        int cutoffSlot,
        TimeOrder order,
        @Nullable Eval currency) implements PlanStep {
    private static final int SHORT_RUN = 16;
    private static final int GROWTH = 4;

    @Override
    public RowCursor start(QueryRun run) {
        return new Expanding(run);
    }

    /**
     * Finds the edges between two bound vertices from the one that has fewer. */
    public PlanStep orFromOtherEnd(Expand reverse) {
        return run -> new RowCursor() {
            private final Expanding one = new Expanding(run);
            private @Nullable Expanding other;
            private Expanding chosen = one;

            @Override
            public void open() {
                one.open();
                chosen = one;
                long degree = one.size();
                if (degree > SHORT_RUN) {
                    other = other != null ? other : reverse.new Expanding(run);
                    other.open();
                    chosen = other.size() < degree ? other : one;
                }
            }

            @Override
            public boolean next() {
                return chosen.next();
            }
        };
    }

    /** Totals refuse an infinite amount, which a count of the rows does not mind. */
    private static boolean hasFloats(EdgeRule.Lane lane) {
        return lane.type()
                .amountProperty()
                .filter(amount -> amount.type() == ValueType.FLOAT)
                .isPresent();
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
                            || (same != null && edges.edge().edgeId() != same.id)
                            || (currency != null && !isWanted(Tally.currencyOf(edges.edge())))) {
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
            if (!takesWholeWindows()
                    || (currency != null && follower.lanes.stream().anyMatch(Expand::hasFloats))) {
                return RowCursor.super.count();
            }
            long count = 0;
            for (; lane < expansions.length; lane++) {
                EdgeCursor cursor = expansions[lane].edge();
                long from = follower.ranges[2 * lane];
                long until = follower.ranges[2 * lane + 1];
                boolean whole = from == Long.MIN_VALUE && until == Long.MAX_VALUE;
                if (currency == null) {
                    count += whole
                            ? cursor.degree(vertex)
                            : cursor.open(vertex, from, until).countRemaining();
                } else {
                    for (AmountTotals totals : cursor.open(vertex, from, until).totalsRemaining()) {
                        count += isWanted(totals.currency()) ? totals.count() : 0;
                    }
                }
            }
            return count;
        }

        @Override
        public void feed(EdgeTotals totals) {
            boolean byTotals = takesWholeWindows() && lane < expansions.length && size() > RunSizes.FEW;
            boolean byEdges = takesWholeWindows() && currency == null;
            for (EdgeRule.Lane each : follower.lanes) {
                byTotals = byTotals && !hasFloats(each) && totals.takesTotals(ends.edges(), ends.to(), each.type());
                byEdges = byEdges
                        && totals.takesEdges(ends.edges(), each.carried().properties());
            }
            if (!byTotals && !byEdges) {
                RowCursor.super.feed(totals);
                return;
            }
            for (; lane < expansions.length; lane++) {
                EdgeCursor edges =
                        expansions[lane].edge().open(vertex, follower.ranges[2 * lane], follower.ranges[2 * lane + 1]);
                if (byTotals) {
                    edges.totalsRemaining().stream()
                            .filter(each -> isWanted(each.currency()))
                            .forEach(each -> totals.addTotals(edges.type(), each));
                } else {
                    totals.addEdges(edges, follower.lanes.get(lane).carried().properties());
                }
            }
        }

        private boolean takesWholeWindows() {
            return !ends.into() && sameSlot < 0 && rule.takesWholeWindows();
        }

        /** About how many edges the windows have. A write transaction does not conflict with others for asking. */
        long size() {
            long size = 0;
            for (int i = 0; i < expansions.length; i++) {
                size += size(i);
            }
            return size;
        }

        private long size(int index) {
            return RunSizes.of(
                    expansions[index].edge(), vertex, follower.ranges[2 * index], follower.ranges[2 * index + 1]);
        }

        private boolean isWanted(@Nullable Object its) {
            return currency == null || Boolean.TRUE.equals(Comparison.equal(its, currency.eval(run)));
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
