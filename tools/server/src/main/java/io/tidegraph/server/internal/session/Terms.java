package io.tidegraph.server.internal.session;

import io.tidegraph.Budget;
import io.tidegraph.tools.internal.status.Status;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What a client asks of a transaction or a statement. Its limits can only lower the server's.
 *
 * @param nanos {@link Long#MAX_VALUE} for no limit, as are the other two
 */
public record Terms(boolean readOnly, long nanos, long maxEdges, long maxMemoryBytes) {
    public static final Terms NONE = new Terms(false, Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);

    /** Reads {@code maxEdges} and {@code maxMemoryBytes} from {@code limits}. A timeout of 0 is none. */
    public static Terms of(boolean readOnly, @Nullable Object timeoutMillis, Map<?, ?> limits) {
        long millis = limit(timeoutMillis, "The timeout");
        return new Terms(
                readOnly,
                millis == 0 ? Long.MAX_VALUE : TimeUnit.MILLISECONDS.toNanos(millis),
                limit(limits.get("maxEdges"), "maxEdges"),
                limit(limits.get("maxMemoryBytes"), "maxMemoryBytes"));
    }

    /** The stricter of both in each respect. */
    Terms and(Terms other) {
        return new Terms(
                readOnly || other.readOnly,
                Math.min(nanos, other.nanos),
                Math.min(maxEdges, other.maxEdges),
                Math.min(maxMemoryBytes, other.maxMemoryBytes));
    }

    Terms within(long mostNanos) {
        return mostNanos >= nanos ? this : new Terms(readOnly, mostNanos, maxEdges, maxMemoryBytes);
    }

    Budget budget() {
        return Budget.UNLIMITED
                .withTime(Duration.ofNanos(nanos))
                .withMaxEdges(maxEdges)
                .withMaxMemoryBytes(maxMemoryBytes);
    }

    private static long limit(@Nullable Object value, String name) {
        if (value == null) {
            return Long.MAX_VALUE;
        } else if (value instanceof Long number && number >= 0) {
            return number;
        }
        throw Status.ARGUMENT.because(name + " must be an integer from 0");
    }
}
