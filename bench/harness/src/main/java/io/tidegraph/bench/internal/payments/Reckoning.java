package io.tidegraph.bench.internal.payments;

/** The right answers, worked out from the payments themselves and from no system. */
public final class Reckoning {
    private Reckoning() {}

    /** The total of the checks' sums, if the payments after the imported ones are made in order until {@code held}. */
    public static long checkedCents(Population population, long held) {
        long[] lastDay = new long[population.accounts()];
        long oldest = Math.max(0, population.payments() - 2 * population.paymentsPerDay() - 2);
        long total = 0;
        for (long number = oldest; number < held; number++) {
            for (long dayBefore = population.millis(number) - Population.DAY;
                    population.millis(oldest) < dayBefore;
                    oldest++) {
                lastDay[population.payer(oldest)] -= population.cents(oldest);
            }
            if (number >= population.payments()) {
                total += lastDay[population.payer(number)];
            }
            lastDay[population.payer(number)] += population.cents(number);
        }
        return total;
    }

    /** What each account paid since a time, among the imported payments. */
    static long[] paidByEach(Population population, long from) {
        long[] sums = new long[population.accounts()];
        for (long number = 0; number < population.payments(); number++) {
            if (population.millis(number) >= from) {
                sums[population.payer(number)] += population.cents(number);
            }
        }
        return sums;
    }

    static long[] paidToHub(Population population, long[] starts, long span) {
        long[] sums = new long[starts.length];
        for (long number = 0; number < population.payments(); number++) {
            if (population.payee(number) == Population.HUB) {
                long millis = population.millis(number);
                for (int window = 0; window < starts.length; window++) {
                    if (millis >= starts[window] && millis < starts[window] + span) {
                        sums[window] += population.cents(number);
                    }
                }
            }
        }
        return sums;
    }
}
