package io.tidegraph.queries.investigate.internal.features;

import io.tidegraph.Direction;
import io.tidegraph.Edge;
import io.tidegraph.EdgeType;
import io.tidegraph.ReadTransaction;
import io.tidegraph.queries.investigate.internal.features.Past.Payment;
import io.tidegraph.queries.investigate.internal.features.Past.Run;
import io.tidegraph.queries.investigate.internal.scope.Times;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The one definition of a payment's features, for live calls and for history. Any thread may use it. */
public final class Definition {
    private static final BigDecimal TOLERANCE = new BigDecimal("0.05");

    /** Doubles rule out the amounts that differ by more than this, which leaves room for their rounding. */
    private static final double ROUGH_TOLERANCE = 0.051;

    private static final double MICROS_PER_SECOND = 1e6;

    private final Choices choices;
    private final EdgeType type;
    private final long[] spans;
    private final double microsPerTick;

    /** Where ticks have no unit, a gap is given in ticks. */
    public Definition(Choices choices, EdgeType type) {
        if (type.timeProperty().isEmpty()) {
            throw new IllegalArgumentException("'" + type.name() + "' edges have no time, which features need");
        }
        this.choices = choices;
        this.type = type;
        spans = choices.windows().stream()
                .mapToLong(window -> window.ticksOn(type.timeAxis()))
                .toArray();
        Duration tick = type.timeAxis().unit().orElse(Duration.ofSeconds(1));
        microsPerTick = (double) TimeUnit.MICROSECONDS.convert(tick);
    }

    /** The row of a payment of this type, read from the transaction. */
    public List<@Nullable Object> live(ReadTransaction tx, Edge edge) {
        List<@Nullable Object> row = new ArrayList<>();
        addRow(row, new LivePast(tx, edge), idOf(edge), tx.key(edge.source()), tx.key(edge.target()));
        return row;
    }

    long longestSpan() {
        return Arrays.stream(spans).max().orElseThrow();
    }

    @Nullable
    Object idOf(Edge edge) {
        return type.idProperty().isEmpty()
                ? (Object) edge.id()
                : edge.properties().get(type.idProperty().get().name());
    }

    /** Adds a value for each of {@link Choices#columns()}. */
    void addRow(List<@Nullable Object> row, Past past, @Nullable Object id, Object payer, Object payee) {
        Payment payment = past.payment();
        row.add(id);
        row.add(type.timeAxis().valueAt(payment.time()));
        row.add(payer);
        row.add(payee);
        row.add(past.amounts().stored(payment.amount()));
        row.add(past.amounts().currency(payment.currency()));
        for (long span : spans) {
            addWindow(row, past, Times.minus(payment.time(), span - 1));
        }
    }

    private void addWindow(List<@Nullable Object> row, Past past, long from) {
        Payment payment = past.payment();
        Run payerOut = addSide(row, past, payment.payer(), Direction.OUT, from);
        Run payerIn = addSide(row, past, payment.payer(), Direction.IN, from);
        Run payeeOut = addSide(row, past, payment.payee(), Direction.OUT, from);
        Run payeeIn = addSide(row, past, payment.payee(), Direction.IN, from);
        List<String> capped = new ArrayList<>();
        List<Run> sides = List.of(payerOut, payerIn, payeeOut, payeeIn);
        for (int i = 0; i < sides.size(); i++) {
            if (sides.get(i).capped()) {
                capped.add(Choices.SIDES.get(i));
            }
        }

        // Either end can tell whether the pair is new, so it takes a hub at both to leave a doubt.
        boolean newPair = endsWithNewPeer(payerOut) && endsWithNewPeer(payeeIn);
        row.add(newPair);
        if (newPair && payerOut.capped() && payeeIn.capped()) {
            capped.add("new_pair");
        }

        Cycles cycles = new Cycles(past, from, choices);
        if (!cycles.search(payerIn.size(), payeeOut.size())) {
            capped.add("cycles");
        }
        for (int hops = 2; hops <= choices.maxHops(); hops++) {
            row.add(cycles.count(hops));
        }

        Gathering gathering = new Gathering(past, from, choices.cap());
        if (payeeIn.size() > 1 && payerIn.size() > 0 && !gathering.search()) {
            capped.add("scatter_gather");
        }
        row.add(gathering.widest());

        row.add(passedThrough(past, payerIn));
        if (payerIn.capped()) {
            capped.add("pass_through");
        }
        row.add(capped.isEmpty() ? null : String.join(" ", capped));
    }

    private Run addSide(List<@Nullable Object> row, Past past, long account, Direction direction, long from) {
        Payment payment = past.payment();
        Run run = past.edges(account, direction, from, Long.MAX_VALUE, choices.cap());
        Past.Totals totals =
                run.size() == 0 ? new Past.Totals(0, BigDecimal.ZERO) : past.totals(account, direction, from);
        row.add(totals.count());
        row.add(past.amounts().shown(totals.sum(), payment.amount()));
        addStatistics(row, run, payment.currency());
        // The payment itself is the last edge of the sides that hold it.
        boolean holdsPayment = account == (direction == Direction.OUT ? payment.payer() : payment.payee());
        int previous = run.end() - (holdsPayment ? 2 : 1);
        row.add(
                previous < run.start()
                        ? null
                        : (Object) ((double) (payment.time() - run.slots().time(previous))
                                * microsPerTick
                                / MICROS_PER_SECOND));
        return run;
    }

    /** Adds the distinct accounts, and the mean, least, greatest and standard deviation of the amounts. */
    private static void addStatistics(List<@Nullable Object> row, Run run, int currency) {
        Slots slots = run.slots();
        int start = run.start();
        long accounts = 0;
        int count = 0;
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        // Amounts are measured from the first, so that large and nearly equal ones keep their deviation.
        double origin = 0;
        double sum = 0;
        double squares = 0;
        for (int slot = start; slot < run.end(); slot++) {
            accounts += (slots.repeats(slot) - start) >>> (Integer.SIZE - 1);
            double amount = slots.nearest(slot);
            if (slots.currency(slot) == currency && !Double.isNaN(amount)) {
                if (count++ == 0) {
                    origin = amount;
                }
                if (amount < least) {
                    least = amount;
                }
                if (amount > greatest) {
                    greatest = amount;
                }
                sum += amount - origin;
                squares += (amount - origin) * (amount - origin);
            }
        }
        row.add(accounts);
        if (count == 0) {
            Collections.addAll(row, null, null, null, null);
        } else {
            double shift = sum / count;
            Collections.addAll(
                    row, origin + shift, least, greatest, Math.sqrt(Math.max(0, squares / count - shift * shift)));
        }
    }

    private static boolean endsWithNewPeer(Run run) {
        return run.slots().repeats(run.end() - 1) < run.start();
    }

    /** Counts the payments in that {@code detect pass-through} would pair with this one. */
    private static long passedThrough(Past past, Run payerIn) {
        Payment payment = past.payment();
        Amounts amounts = past.amounts();
        Slots slots = payerIn.slots();
        double paid = amounts.nearest(payment.amount());
        long count = 0;
        for (int slot = payerIn.start(); slot < payerIn.end(); slot++) {
            double received = slots.nearest(slot);
            if (Math.abs(paid - received) < received * ROUGH_TOLERANCE
                    && slots.currency(slot) == payment.currency()
                    && slots.time(slot) < payment.time()
                    && slots.peer(slot) != payment.payer()
                    && payment.payee() != payment.payer()) {
                BigDecimal exact = amounts.printed(slots.amount(slot));
                BigDecimal difference =
                        exact.subtract(amounts.printed(payment.amount())).abs();
                count += difference.compareTo(exact.multiply(TOLERANCE)) <= 0 ? 1 : 0;
            }
        }
        return count;
    }
}
