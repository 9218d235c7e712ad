package io.tidegraph.queries.investigate.internal;

import io.tidegraph.Direction;
import io.tidegraph.ReadTransaction;
import io.tidegraph.queries.internal.WorkingMemory;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An account that many pay, and that after them pays many, all within one window. */
final class GatherScatter implements Detector {
    private final Edges incoming;
    private final Edges outgoing;
    private final Spread spread;
    private final int leastGap;

    GatherScatter(Scope scope, Settings settings) {
        incoming = scope.edges(Direction.IN);
        outgoing = scope.edges(Direction.OUT);
        spread = Spread.of(scope, settings);
        leastGap = scope.leastGap;
    }

    @Override
    public Direction side() {
        return Direction.IN;
    }

    @Override
    public @Nullable Consumer<Sink> read(long account, WorkingMemory memory) {
        EdgeList in = EdgeList.of(incoming.open(account), account, memory);
        if (in.size() < spread.accounts()) {
            return null;
        }
        EdgeList out = EdgeList.of(outgoing.open(account, in.time(0), Long.MAX_VALUE), account, memory);
        return out.size() < spread.accounts() ? null : sink -> find(account, in, out, sink);
    }

    private void find(long account, EdgeList in, EdgeList out, Sink sink) {
        Bursts bursts = new Bursts(account, ReadTransaction.NONE, sink);
        int[] gathered = in.reaching(spread.accounts());
        int[] scattered = out.reaching(spread.accounts());
        // The last edge at which enough scattering can begin and still end within the window.
        int lastStart = -1;
        for (int first = 0; first < in.size() && gathered[first] < in.size(); first++) {
            int end = spread.end(out, in.time(first));
            while (lastStart + 1 < out.size() && scattered[lastStart + 1] < end) {
                lastStart++;
            }
            int firstStart = out.before(in.time(gathered[first]) + leastGap);
            if (firstStart <= lastStart) {
                bursts.begin(in.time(first));
                bursts.add(in, first, in.before(out.time(lastStart) + 1 - leastGap));
                bursts.add(out, firstStart, end);
            }
        }
        bursts.end();
    }
}
