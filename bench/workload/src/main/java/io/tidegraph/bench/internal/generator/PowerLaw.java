package io.tidegraph.bench.internal.generator;

/** Whole numbers from 1 to {@code cap}, whose density falls with the power {@code exponent}. */
public record PowerLaw(double exponent, int cap) {
    public PowerLaw {
        Recipe.require(exponent > 1 && exponent <= 10, "exponent", "above 1 and at most 10", exponent);
        Recipe.require(cap >= 1 && cap <= 10_000_000, "cap", "from 1 to 10000000", cap);
    }

    /** The number below which this share of all lies. */
    int quantile(double share) {
        double base = 1 + share * (StrictMath.pow(cap, 1 - exponent) - 1);
        return Math.max(1, (int) StrictMath.pow(base, 1 / (1 - exponent)));
    }
}
