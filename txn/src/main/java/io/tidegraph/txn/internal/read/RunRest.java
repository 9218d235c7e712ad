package io.tidegraph.txn.internal.read;

import io.tidegraph.kv.internal.runs.RunPiece;
import io.tidegraph.kv.internal.runs.WindowTotals;
import io.tidegraph.kv.internal.totals.AmountColumns;
import io.tidegraph.kv.internal.totals.Totals;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;

/** What was left of a cursor's window, to be answered from stored totals. Its read has been recorded. */
record RunRest(StoreReader reader, List<RunPiece> pieces, long from, long until) {
    long count() {
        return WindowTotals.count(pieces, from, until, new Charged(this::charge, edge -> {}));
    }

    /** A count that is not charged. It may only be used to choose between ways that give the same answer. */
    long countToChoose() {
        return WindowTotals.count(pieces, from, until, new Charged(rows -> charge(0), edge -> {}));
    }

    /** Gives {@code odd} the edges whose amounts the totals leave out. */
    Totals totals(AmountColumns columns, LongConsumer odd) {
        int maxRemoved = reader.shared.tuning.widestRows();
        return WindowTotals.of(pieces, from, until, columns, maxRemoved, new Charged(this::charge, odd));
    }

    void forEachEdge(LongConsumer visitor) {
        WindowTotals.forEach(pieces, from, until, new Charged(this::charge, visitor));
    }

    private void charge(int rows) {
        reader.requireOpen();
        reader.meter.charge(rows);
    }

    private record Charged(IntConsumer meter, LongConsumer odd) implements WindowTotals.Reader {
        @Override
        public void charge(int rows) {
            meter.accept(rows);
        }

        @Override
        public void addOdd(long edge) {
            odd.accept(edge);
        }
    }
}
