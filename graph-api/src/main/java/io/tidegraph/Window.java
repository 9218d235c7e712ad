package io.tidegraph;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A span of time that includes its start and excludes its end. An inverted one is empty. Bounds are instants, or
 * ticks for edge types whose time is an integer; {@link TimeAxis} converts them. Immutable.
 */
public final class Window {
    /** All of time. It suits every edge type. */
    public static final Window ALL = ofTicks(Long.MIN_VALUE, Long.MAX_VALUE);

    final @Nullable Instant fromInstant;
    final @Nullable Instant untilInstant;
    final long fromTick;
    final long untilTick;

    private Window(@Nullable Instant fromInstant, @Nullable Instant untilInstant, long fromTick, long untilTick) {
        this.fromInstant = fromInstant;
        this.untilInstant = untilInstant;
        this.fromTick = fromTick;
        this.untilTick = untilTick;
    }

    /** From one instant, inclusive, until another, exclusive. */
    public static Window between(Instant from, Instant until) {
        return new Window(requireNonNull(from), requireNonNull(until), Long.MIN_VALUE, Long.MAX_VALUE);
    }

    /** This instant and all later ones. */
    public static Window since(Instant from) {
        return new Window(requireNonNull(from), null, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    /** All instants before this one. */
    public static Window before(Instant until) {
        return new Window(null, requireNonNull(until), Long.MIN_VALUE, Long.MAX_VALUE);
    }

    /** A window in an edge type's own ticks, such as block numbers. */
    public static Window ofTicks(long from, long until) {
        return new Window(null, null, from, until);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Window window
                && Objects.equals(fromInstant, window.fromInstant)
                && Objects.equals(untilInstant, window.untilInstant)
                && fromTick == window.fromTick
                && untilTick == window.untilTick;
    }

    @Override
    public int hashCode() {
        return Objects.hash(fromInstant, untilInstant, fromTick, untilTick);
    }

    @Override
    public String toString() {
        return "[" + describe(fromInstant, fromTick) + ", " + describe(untilInstant, untilTick) + ")";
    }

    private static String describe(@Nullable Instant instant, long tick) {
        if (instant != null) {
            return instant.toString();
        }
        return tick == Long.MIN_VALUE || tick == Long.MAX_VALUE ? ".." : Long.toString(tick);
    }
}
