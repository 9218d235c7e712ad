package io.tidegraph.queries.investigate.internal.trace;

import static java.util.Objects.requireNonNull;

import io.tidegraph.Direction;
import io.tidegraph.EdgeCursor;
import io.tidegraph.TimeOrder;
import io.tidegraph.queries.Truncation;
import io.tidegraph.queries.investigate.Option;
import io.tidegraph.queries.investigate.internal.scope.BlindSpot;
import io.tidegraph.queries.investigate.internal.scope.Edges;
import io.tidegraph.queries.investigate.internal.scope.Money;
import io.tidegraph.queries.investigate.internal.scope.PassedOver;
import io.tidegraph.queries.investigate.internal.scope.Scope;
import io.tidegraph.queries.investigate.internal.scope.Settings;
import io.tidegraph.queries.investigate.internal.scope.Times;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Follows an amount in proportion. The start spreads it over all its payments. Every other account mixes what it is
 * paid, and each of its payments takes the same fraction of every part of the mix. Parts are rounded down, so no more
 * goes out than came in. Going backward, time and the edges are reversed.
 */
final class Attribution {
    private static final int PAYMENT_BYTES = 144;
    private static final int LOT_BYTES = 160;
    private static final int KEPT_BYTES = 24;
    private static final int SHOWN_SCALE = 6;
    private static final int GUARD_DIGITS = 12;

    private record Payment(long time, long id, long payer, long payee, BigDecimal amount) {}

    /** What decides where a part of the amount can go on to: the hops behind it, and the last time to leave by. */
    private record Lot(int hops, long expiry) {}

    private record Credit(Payment payment, Map<Lot, BigDecimal> lots) {}

    private static final class Mix {
        final Map<Lot, BigDecimal> lots = new LinkedHashMap<>();
        BigDecimal balance = BigDecimal.ZERO;
        BigDecimal attributed = BigDecimal.ZERO;

        /** Of the lots that have expired, which are no longer followed but still shrink with each payment. */
        BigDecimal stale = BigDecimal.ZERO;

        /** When followed money first came in, and when the account last paid. */
        long firstCredit = Long.MAX_VALUE;

        long lastDebit = Long.MIN_VALUE;

        /** The last time at which it paid in each currency that is not followed. */
        final Map<String, Long> lastPaidIn = new TreeMap<>();

        BigDecimal held() {
            return lots.values().stream().reduce(stale, BigDecimal::add);
        }
    }

    private final Scope scope;
    private final Tracer.Walks walks;
    private final @Nullable BigDecimal wanted;
    private final Map<Long, Mix> mixes = new HashMap<>();
    private BigDecimal paidByStart = BigDecimal.ZERO;
    private BigDecimal followed = BigDecimal.ZERO;
    private int scale = SHOWN_SCALE;

    Attribution(Scope scope, Settings settings, Tracer.Walks walks) {
        this.scope = scope;
        this.walks = walks;
        scope.requireComparableAmounts(Option.ATTRIBUTE);
        if ("all".equals(settings.get(Option.ATTRIBUTE))) {
            settings.note(Option.ATTRIBUTE, "all");
            wanted = null;
        } else {
            wanted = settings.decimal(Option.ATTRIBUTE, BigDecimal.ZERO);
            scale = Math.max(scale, wanted.scale());
        }
    }

    /** Does all the work, the first time that it is called. */
    void settle() {
        if (!mixes.isEmpty()) {
            return;
        }
        mixes.put(scope.from, new Mix());
        Tracer reach = new Tracer(
                scope, new Tracer.Walks(walks.backward(), 1, walks.maxHops(), walks.maxGap(), walks.truncation()));
        for (Tracer.Arrival arrival = reach.next(); arrival != null; arrival = reach.next()) {
            mixes.put(arrival.account(), new Mix());
        }
        List<Payment> payments = readPayments(reach);
        LongPredicate isFollowed = uncut();
        followed = wanted == null ? paidByStart : wanted.min(paidByStart);
        // Money that arrives is held back until it may go on.
        Deque<Credit> due = new ArrayDeque<>();
        for (Payment payment : payments) {
            scope.meter.tick();
            while (!due.isEmpty() && due.element().payment.time + scope.leastGap <= payment.time) {
                credit(due.remove());
            }
            Map<Lot, BigDecimal> carried = debit(payment);
            due.add(new Credit(payment, isFollowed.test(reach.signed(payment.id)) ? carried : Map.of()));
        }
        due.forEach(this::credit);
        mixes.keySet().stream()
                .filter(account -> !otherCurrencies(account).isEmpty())
                .min(Comparator.naturalOrder())
                .ifPresent(scope.passedOver::addRetained);
    }

    /** What came in. Money that comes round again counts again, but never beyond the amount followed. */
    BigDecimal attributed(long account) {
        return shown(requireNonNull(mixes.get(account)).attributed.min(followed));
    }

    /** What has not left by the end of the window. */
    BigDecimal retained(long account) {
        Mix mix = requireNonNull(mixes.get(account));
        return shown(mix.held().min(mix.attributed));
    }

    /** The currencies in which what seems to be retained may have left: those paid in since the money came. */
    List<String> otherCurrencies(long account) {
        Mix mix = requireNonNull(mixes.get(account));
        return mix.lastPaidIn.entrySet().stream()
                .filter(paid ->
                        paid.getValue() >= mix.firstCredit && retained(account).signum() > 0)
                .map(Map.Entry::getKey)
                .toList();
    }

    private BigDecimal shown(BigDecimal amount) {
        // The guard digits absorb the rounding, so that three thirds show as a whole.
        BigDecimal rounded = amount.setScale(scale + GUARD_DIGITS / 2, RoundingMode.HALF_UP)
                .setScale(scale, RoundingMode.DOWN)
                .stripTrailingZeros();
        return rounded.setScale(Math.max(0, rounded.scale()), RoundingMode.UNNECESSARY);
    }

    /** The edges that truncation keeps. The others still take their part of a mix, but that is followed no further. */
    private LongPredicate uncut() {
        if (walks.truncation().equals(Truncation.NONE)) {
            return edge -> true;
        }
        LongSet kept = new LongOpenHashSet();
        Edges leaving = new Edges(
                scope,
                scope.steps(walks.direction(), walks.truncation(), (edge, currency) -> {}),
                TimeOrder.OLDEST_FIRST);
        for (long account : mixes.keySet()) {
            for (leaving.open(account); leaving.next(); ) {
                scope.memory.reserve(KEPT_BYTES);
                kept.add(leaving.id());
            }
        }
        return kept::contains;
    }

    private List<Payment> readPayments(Tracer clock) {
        List<Payment> payments = new ArrayList<>();
        Map<String, Long> lastPaidIn = new HashMap<>();
        Edges leaving = edges(
                walks.direction(),
                (edge, currency) ->
                        lastPaidIn.merge(PassedOver.nameOf(currency), clock.signed(edge.time()), Math::max));
        Edges arriving = edges(walks.direction().reverse(), (edge, currency) -> {});
        for (long account : mixes.keySet()) {
            for (leaving.open(account); leaving.next(); ) {
                add(payments, leaving, clock, account, leaving.neighbour());
            }
            scope.memory.reserve((long) lastPaidIn.size() * LOT_BYTES);
            requireNonNull(mixes.get(account)).lastPaidIn.putAll(lastPaidIn);
            lastPaidIn.clear();
            for (arriving.open(account); arriving.next(); ) {
                if (!mixes.containsKey(arriving.neighbour())) {
                    add(payments, arriving, clock, arriving.neighbour(), account);
                }
            }
        }
        payments.sort(Comparator.comparingLong(Payment::time).thenComparingLong(Payment::id));
        return payments;
    }

    private Edges edges(Direction direction, BiConsumer<EdgeCursor, @Nullable Object> inOtherCurrency) {
        return new Edges(scope, scope.steps(direction, Truncation.NONE, inOtherCurrency), TimeOrder.OLDEST_FIRST);
    }

    private void add(List<Payment> payments, Edges edge, Tracer clock, long payer, long payee) {
        Money money = edge.money();
        if (money == null || money.amount().signum() <= 0 || (payer == scope.from && payee == payer)) {
            return;
        }
        scope.memory.reserve(PAYMENT_BYTES);
        payments.add(new Payment(clock.signed(edge.time()), clock.signed(edge.id()), payer, payee, money.amount()));
        scale = Math.max(scale, money.amount().scale());
        if (payer == scope.from) {
            paidByStart = paidByStart.add(money.amount());
        }
    }

    /** Takes a payment out of its payer's mix, and returns the lots that arrive with it. */
    private Map<Lot, BigDecimal> debit(Payment payment) {
        Mix mix = mixes.get(payment.payer);
        if (mix == null) {
            return Map.of();
        } else if (payment.payer == scope.from) {
            return Map.of(after(0, payment), part(followed, payment, paidByStart));
        }
        mix.lastDebit = payment.payer == payment.payee ? mix.lastDebit : payment.time;
        BigDecimal whole = mix.balance.max(payment.amount).max(mix.held());
        mix.balance = mix.balance.subtract(payment.amount).max(BigDecimal.ZERO);
        mix.stale = mix.stale.subtract(part(mix.stale, payment, whole));
        Map<Lot, BigDecimal> carried = new LinkedHashMap<>();
        for (Iterator<Map.Entry<Lot, BigDecimal>> lots = mix.lots.entrySet().iterator(); lots.hasNext(); ) {
            scope.meter.tick();
            Map.Entry<Lot, BigDecimal> lot = lots.next();
            BigDecimal part = part(lot.getValue(), payment, whole);
            lot.setValue(lot.getValue().subtract(part));
            if (lot.getKey().expiry < payment.time || lot.getKey().hops == walks.maxHops()) {
                mix.stale = mix.stale.add(lot.getValue());
                lots.remove();
            } else {
                carried.merge(after(lot.getKey().hops, payment), part, BigDecimal::add);
            }
        }
        return carried;
    }

    private void credit(Credit credit) {
        Mix mix = mixes.get(credit.payment.payee);
        if (mix == null || credit.payment.payee == scope.from) {
            return;
        }
        mix.balance = mix.balance.add(credit.payment.amount);
        long time = credit.payment.time;
        if (credit.payment.payer != credit.payment.payee
                && credit.lots.values().stream().anyMatch(amount -> amount.signum() > 0)) {
            mix.firstCredit = Math.min(mix.firstCredit, time);
            if (scope.leastGap > 0 && mix.lastDebit == time) {
                scope.passedOver.add(new BlindSpot.EqualTimes(credit.payment.payee, walks.backward() ? ~time : time));
            }
        }
        credit.lots.forEach((lot, amount) -> {
            if (!mix.lots.containsKey(lot)) {
                scope.memory.reserve(LOT_BYTES);
            }
            mix.lots.merge(lot, amount, BigDecimal::add);
            if (lot.hops >= walks.minHops() && credit.payment.payer != credit.payment.payee) {
                mix.attributed = mix.attributed.add(amount);
            }
        });
    }

    private Lot after(int hops, Payment payment) {
        return new Lot(walks.counted(hops) + 1, Times.plus(payment.time, walks.maxGap()));
    }

    private BigDecimal part(BigDecimal amount, Payment payment, BigDecimal whole) {
        return amount.multiply(payment.amount).divide(whole, scale + GUARD_DIGITS, RoundingMode.DOWN);
    }
}
