package io.tidegraph.bench.internal.generator;

import java.time.LocalDate;

/**
 * The simulated years, in epoch milliseconds.
 *
 * @param split what happens from here on is an update, and not part of the snapshot
 */
public record Period(long start, long split, long end) {
    public static final LocalDate FIRST_DAY = LocalDate.of(2020, 1, 1);
    public static final int DAYS = 1096;
    public static final double SNAPSHOT_SHARE = 0.97;

    static final long MINUTE = 60_000;
    static final long HOUR = 60 * MINUTE;
    static final long DAY = 24 * HOUR;

    public static Period of(LocalDate firstDay, int days, double snapshotShare) {
        Recipe.require(
                firstDay.getYear() >= 1970 && firstDay.getYear() < 2090, "first day", "in 1970 to 2089", firstDay);
        Recipe.require(days >= 7 && days <= 36_500, "period", "from 7 to 36500 days", days);
        Recipe.require(snapshotShare > 0 && snapshotShare <= 1, "split", "above 0 and at most 1", snapshotShare);
        long start = firstDay.toEpochDay() * DAY;
        long length = days * DAY;
        return new Period(start, start + Math.round(length * snapshotShare), start + length);
    }
}
