package io.tidegraph.queries.finbench;

/** FinBench's rules for numbers in results. */
final class Rounding {
    private Rounding() {}

    static double round(double value) {
        return Math.floor(value * 1000 + 0.5) / 1000;
    }

    static float ratio(double dividend, double divisor) {
        return divisor == 0 ? -1 : (float) round(dividend / divisor);
    }

    /** The usual order of rows: the larger sum first, then the smaller id. */
    static int largestFirst(double sum, double otherSum, long id, long otherId) {
        int order = Double.compare(otherSum, sum);
        return order != 0 ? order : Long.compare(id, otherId);
    }
}
