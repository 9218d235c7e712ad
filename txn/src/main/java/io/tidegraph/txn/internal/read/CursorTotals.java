package io.tidegraph.txn.internal.read;

import io.tidegraph.AmountTotals;
import io.tidegraph.internal.Tally;
import io.tidegraph.kv.internal.layout.EdgeRecord;
import io.tidegraph.kv.internal.schema.StoredProperty;
import io.tidegraph.kv.internal.totals.AmountColumns;
import io.tidegraph.kv.internal.totals.CurrencyTotals;
import io.tidegraph.kv.internal.totals.Totals;
import io.tidegraph.kv.internal.value.HotCell;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out {@link EdgeCursor#totalsRemaining} from hot cells and stored totals. Values too wide for those are read one by one. */
final class CursorTotals {
    private final RunCursor cursor;
    private final AmountColumns columns;
    private final StoredProperty amount;
    private final @Nullable StoredProperty currency;
    private final Tally tally = new Tally();

    /** The columns must have the type's amount, and its currency if it has one. */
    CursorTotals(RunCursor cursor, AmountColumns columns) {
        this.cursor = cursor;
        this.columns = columns;
        amount = (StoredProperty) cursor.type().amountProperty().orElseThrow();
        currency = (StoredProperty) cursor.type().currencyProperty().orElse(null);
    }

    List<AmountTotals> take() {
        if (cursor.prefersTotals()) {
            cursor.reader.requireNotEnded();
            cursor.fromTotals(() -> tally.add(cursor), this::addStored);
        }
        Totals cells = new Totals(columns);
        while (cursor.next()) {
            long currencyCell = currency == null ? HotCell.NULL : cursor.hotCell(columns.currency());
            if (currencyCell == HotCell.IN_RECORD || !cells.addAmount(cursor.hotCell(columns.amount()), currencyCell)) {
                tally.add(cursor);
            }
        }
        cells.currencies().forEach(this::add);
        return tally.totals();
    }

    private long addStored(RunRest rest) {
        LongList odd = new LongArrayList();
        Totals stored = rest.totals(columns, odd::add);
        List<CurrencyTotals> currencies = stored.currencies();
        if (currencies.stream().anyMatch(each -> each.currency() == HotCell.IN_RECORD)) {
            rest.forEachEdge(this::addRecord);
        } else {
            currencies.forEach(this::add);
            odd.forEach(this::addRecord);
        }
        return stored.edges();
    }

    private void addRecord(long edge) {
        EdgeRecord record = cursor.reader.edge(edge);
        tally.add(currency == null ? null : record.get(currency.slot()), (Number) record.get(amount.slot()));
    }

    private void add(CurrencyTotals totals) {
        tally.add(new AmountTotals(
                decode(currency, totals.currency()),
                totals.edges(),
                totals.amounts(),
                totals.sum().total(),
                (Number) decode(amount, totals.least()),
                (Number) decode(amount, totals.greatest())));
    }

    private static @Nullable Object decode(@Nullable StoredProperty property, long cell) {
        return property == null || cell == HotCell.NULL ? null : HotCell.decode(property.type(), cell);
    }
}
