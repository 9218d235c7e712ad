package io.tidegraph.bench.internal.payments;

import io.tidegraph.bench.internal.payments.Contest.Side;
import io.tidegraph.bench.internal.worker.Job;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;

/**
 * Times payments under rules on one store. The sides of a contest take turns, so that both meet the same growth of the
 * store and the same noise.
 *
 * @param length for which each side is timed in all
 */
public record Contesting(Population population, List<Contest> contests, Duration length)
        implements Job.Errand<Contesting.Contested> {
    private static final int ROUNDS = 3;
    private static final int ACCOUNTS_PER_BLOCKED = 5000;
    private static final int PAYMENTS_PER_HUB_PAYMENT = 4;

    /**
     * The timed turns of one side.
     *
     * @param atHub the fewest payments in the hub's window at the start of a turn, or 0 if the side is not the hub's
     */
    public record Score(Timed timed, Checks checks, long atHub) implements Serializable {}

    /**
     * What was sent, and how it went.
     *
     * @param scores for each contest that of its measured side, and then that of its baseline
     */
    public record Contested(List<Score> scores, Series series, long acknowledged) implements Serializable {}

    @Override
    public Contested run(AutoCloseable system) throws InterruptedException, ExecutionException {
        Screener ledger = (Screener) system;
        if (contests.stream().anyMatch(contest -> contest.measured().rules().contains(PaymentRule.BLOCKED_NEARBY))) {
            ledger.block(blocked());
        }
        Summing.overAllAccounts(ledger, population);
        Traffic traffic = new Traffic(ledger, population);
        List<Score> scores = new ArrayList<>();
        for (Contest contest : contests) {
            List<Side> sides = List.of(contest.measured(), contest.baseline());
            for (Side side : sides) {
                // One client makes too few payments for the compiler, so a stream has its share of the warm-up.
                Duration half = length.dividedBy(2 * ROUNDS);
                turn(ledger, traffic, side, Paying.STREAMED, half, blank());
                turn(ledger, traffic, side, contest.clients(), half, blank());
            }
            Score[] both = {blank(), blank()};
            for (int turn = 0; turn < 2 * ROUNDS; turn++) {
                // Each round starts with the side that ended the last, so that neither always comes first.
                int side = (turn + 1) / 2 % 2;
                both[side] =
                        turn(ledger, traffic, sides.get(side), contest.clients(), length.dividedBy(ROUNDS), both[side]);
            }
            scores.addAll(List.of(both));
        }
        ledger.close();
        return new Contested(scores, traffic.series(), traffic.acknowledged());
    }

    private Score turn(Screener ledger, Traffic traffic, Side side, int clients, Duration time, Score before)
            throws InterruptedException, ExecutionException {
        long atHub = side.payees() == Payees.HUB ? fillHub(ledger, traffic) : 0;
        traffic.turnTo(ledger.under(side.rules(), before.checks()), side.payees());
        // Without a bound, one turn would fill the queue with many times the payments of a small store.
        Timed timed = clients == Paying.STREAMED
                ? traffic.stream(time, population.payments())
                : traffic.fromClients(clients, time);
        return new Score(before.timed().plus(timed), before.checks(), Math.min(before.atHub(), atHub));
    }

    /** The window moves on with every payment, so the hub is filled up before each of its turns. */
    private long fillHub(Screener ledger, Traffic traffic) {
        long wanted = population.payments() / PAYMENTS_PER_HUB_PAYMENT;
        long held = traffic.series().monthAtHub(traffic.acknowledged());
        while (held < wanted) {
            traffic.turnTo(ledger.under(List.of(), Checks.none()), Payees.HUB);
            // A little more makes up for the old payments that leave the window meanwhile.
            traffic.stream(Duration.ofNanos(Long.MAX_VALUE), wanted - held + wanted / 16);
            held = traffic.series().monthAtHub(traffic.acknowledged());
        }
        return held;
    }

    /** They are counted from the last account, since the first are the hub and the merchants. */
    private List<String> blocked() {
        return IntStream.iterate(
                        population.accounts() - 1,
                        account -> account > Population.HUB,
                        account -> account - ACCOUNTS_PER_BLOCKED)
                .mapToObj(Population::key)
                .toList();
    }

    private static Score blank() {
        return new Score(new Timed(0, new Histogram(Timed.DIGITS)), Checks.none(), Long.MAX_VALUE);
    }
}
