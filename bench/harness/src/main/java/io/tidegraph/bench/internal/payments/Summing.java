package io.tidegraph.bench.internal.payments;

import io.tidegraph.bench.internal.worker.Job;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/** Times warm sums, each in a transaction of its own that finds the account by its key. Every answer is checked. */
public record Summing(Population population, Duration length) implements Job.Errand<Summing.Summed> {
    private static final int WARMING_PASSES = 2;
    private static final int HUB_WINDOWS = 16;

    public record Summed(Timed anyAccount, Timed hub, List<String> differences) implements Serializable {}

    /** Asks for one sum, to learn when a store has opened. */
    public record First(Population population) implements Job.Errand<Long> {
        @Override
        public Long run(AutoCloseable system) {
            return monthOf((Ledger) system, population, population.payer(0));
        }
    }

    @Override
    public Summed run(AutoCloseable system) {
        Ledger ledger = (Ledger) system;
        List<String> differences = new ArrayList<>();
        return new Summed(anyAccount(ledger, differences), hub(ledger, differences), differences);
    }

    static long[] overAllAccounts(Ledger ledger, Population population) {
        long[] sums = new long[population.accounts()];
        Arrays.setAll(sums, account -> monthOf(ledger, population, account));
        return sums;
    }

    private Timed anyAccount(Ledger ledger, List<String> differences) {
        long[] expected = Reckoning.paidByEach(population, monthStart(population));
        for (int pass = 0; pass < WARMING_PASSES; pass++) {
            int wrong = Arrays.mismatch(overAllAccounts(ledger, population), expected);
            if (wrong >= 0 && differences.isEmpty()) {
                differences.add("its 30-day sum of " + Population.key(wrong) + " is not " + expected[wrong] + " cents");
            }
        }
        // The answers are compared afterwards, since a look into the table would cost as much as a fast sum.
        long[] total = {0};
        Timed timed = warmed(call -> total[0] = (call == 0 ? 0 : total[0]) + monthOf(ledger, population, drawn(call)));
        long calls = timed.latencies().getTotalCount();
        if (total[0]
                != LongStream.range(0, calls).map(call -> expected[drawn(call)]).sum()) {
            differences.add("its timed 30-day sums are not those of the payments");
        }
        return timed;
    }

    /** Each window is 29 days long and cuts the hub's payments at both ends, so no one stored total answers it. */
    private Timed hub(Ledger ledger, List<String> differences) {
        long span = (Population.MONTH_DAYS - 1) * Population.DAY;
        long[] starts = LongStream.rangeClosed(1, HUB_WINDOWS)
                .map(window -> monthStart(population) + window * Population.DAY / (HUB_WINDOWS + 1))
                .toArray();
        long[] expected = Reckoning.paidToHub(population, starts, span);
        String hub = Population.key(Population.HUB);
        boolean[] wrong = {false};
        Timed timed = warmed(call -> {
            int window = (int) (call % HUB_WINDOWS);
            wrong[0] |= ledger.paidTo(hub, starts[window], starts[window] + span) != expected[window];
        });
        if (wrong[0]) {
            differences.add("its sums at the hub are not those of the payments");
        }
        return timed;
    }

    private Timed warmed(LongConsumer call) {
        Timed.repeat(length, call);
        return Timed.repeat(length, call);
    }

    private int drawn(long call) {
        return (int) ((Population.mix(population.seed() + call) >>> 1) % population.accounts());
    }

    private static long monthOf(Ledger ledger, Population population, int account) {
        return ledger.paidBy(Population.key(account), monthStart(population), population.end());
    }

    private static long monthStart(Population population) {
        return population.end() - Population.MONTH_DAYS * Population.DAY;
    }
}
