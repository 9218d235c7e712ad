package io.tidegraph.txn.internal.power;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/** Decides how much of what was not synced a power cut spares. */
public interface Luck {
    Luck ALL_LOST = changes -> place -> 0;
    Luck ALL_KEPT = changes -> place -> changes;

    /**
     * For one file or folder with this many unsynced changes, says how many had been made when each of its places was
     * last written to the disk. A place is a sector, a length or a name.
     */
    IntUnaryOperator moments(int changes);

    /** Each file and folder fares in a way of its own, since even chances would hardly ever spare a long write whole. */
    static Luck random(Random random) {
        return changes -> {
            int moment = random.nextInt(changes + 1);
            int tear = random.nextInt(12);
            long salt = random.nextLong();
            return switch (random.nextInt(8)) {
                case 0 -> place -> 0;
                case 1 -> place -> changes;
                case 2 -> place -> moment;
                case 3 -> place -> place % 12 < tear ? changes : moment;
                case 4 -> place -> new SplittableRandom(salt + place / 8).nextInt(changes + 1);
                case 5 -> place -> random.nextInt(8) == 0 ? random.nextInt(changes + 1) : changes;
                default -> place -> random.nextInt(changes + 1);
            };
        };
    }
}
