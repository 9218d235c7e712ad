package io.tidegraph.bench.internal.generator;

/**
 * All that decides a dataset's bytes.
 *
 * @param scale LDBC's scale factor
 * @param firstId where ids start, so that one dataset can be appended to another
 */
public record Recipe(double scale, long seed, long firstId, Period period, Shape shape) {
    private static final int PERSONS_PER_SCALE = 10_000;

    public Recipe {
        require(scale >= 0.01 && scale <= 100, "scale", "from 0.01 to 100", scale);
        require(firstId >= 1 && firstId <= 1L << 60, "first id", "from 1 to 2^60", firstId);
    }

    /**
     * The distributions of transfers and deletes.
     *
     * @param degree the transfers into, and out of, an account
     * @param hubs how many of the oldest accounts have the greatest degree in both directions
     * @param multiplicity the transfers between one pair
     * @param deleteChance for an account of in-degree 1; it falls as the degree rises
     * @param dailyRhythm whether transfers follow a bank's day, or come at any hour alike
     */
    public record Shape(PowerLaw degree, int hubs, PowerLaw multiplicity, double deleteChance, boolean dailyRhythm) {
        public Shape {
            require(hubs >= 0, "number of hubs", "0 or more", hubs);
            require(deleteChance >= 0 && deleteChance <= 1, "delete chance", "from 0 to 1", deleteChance);
        }

        /** The paper's figures. Below SF0.1 its cap would give the hubs most of the transfers, so it is lower. */
        public static Shape ofPaper(double scale) {
            long cap = Math.round(Math.max(1000 * scale, Math.min(1000, 10_000 * scale)));
            PowerLaw degree = new PowerLaw(2.241, (int) Math.max(1, Math.min(cap, 100_000)));
            return new Shape(degree, 3, new PowerLaw(1.388, 100), 0.19, true);
        }
    }

    public static Recipe of(double scale, long seed) {
        Period period = Period.of(Period.FIRST_DAY, Period.DAYS, Period.SNAPSHOT_SHARE);
        return new Recipe(scale, seed, 1, period, Shape.ofPaper(scale));
    }

    /** There are as many companies, and twice as many media. */
    int persons() {
        return (int) Math.round(scale * PERSONS_PER_SCALE);
    }

    static void require(boolean holds, String name, String range, Object value) {
        if (!holds) {
            throw new IllegalArgumentException("The " + name + " must be " + range + ", but is " + value);
        }
    }
}
