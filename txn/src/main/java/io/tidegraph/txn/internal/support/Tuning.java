package io.tidegraph.txn.internal.support;

import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.layer.LayerSettings;
import io.tidegraph.kv.internal.layout.StoreCodec;
import io.tidegraph.kv.internal.store.Format;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Policies that users never set, and that tests shrink to reach rare paths with little data.
 *
 * @param sizes those of blocks, and of all that format 2 has besides
 * @param hubDegree above this many edges, deleting a vertex leaves a tombstone
 * @param batchSize the elements in one transaction of a long job
 * @param widestRows the most edges of one run that the cache holds
 * @param edgesBeforeSplit how many edges of a window one thread collects before others help
 * @param maxCacheBytes a cap on the heap cache below the user's
 * @param historyBytes the most memory for the commits that open transactions are validated against
 * @param validates false only to prove that the tests notice anomalies
 * @param engineWrapper where tests inject faults
 * @param beforeCommit where tests refuse a commit, in any format, by throwing
 * @param codecs those of the formats that may be opened, oldest first; a new store gets the last
 */
public record Tuning(
        LayerSettings sizes,
        int hubDegree,
        int batchSize,
        int widestRows,
        long edgesBeforeSplit,
        long maxCacheBytes,
        long historyBytes,
        boolean validates,
        UnaryOperator<KvStore> engineWrapper,
        Runnable beforeCommit,
        List<StoreCodec> codecs) {

    public static final Tuning DEFAULT = new Tuning(
            LayerSettings.DEFAULT,
            10_000,
            4096,
            4096,
            16_384,
            Long.MAX_VALUE,
            Math.min(64L << 20, Runtime.getRuntime().maxMemory() / 16),
            true,
            UnaryOperator.identity(),
            () -> {},
            Format.CODECS);

    /** Blocks of a few edges, and a cache that evicts all the time. */
    public static final Tuning TINY = new Tuning(
            LayerSettings.TINY, 12, 5, 16, 3, 16_000, 1 << 20, true, UnaryOperator.identity(), () -> {}, Format.CODECS);

    public Tuning withoutValidation() {
        return with(sizes, false, engineWrapper, beforeCommit, codecs);
    }

    public Tuning withEngineWrapper(UnaryOperator<KvStore> wrapper) {
        return with(sizes, validates, wrapper, beforeCommit, codecs);
    }

    public Tuning withBeforeCommit(Runnable gate) {
        return with(sizes, validates, engineWrapper, gate, codecs);
    }

    public Tuning withSizes(LayerSettings others) {
        return with(others, validates, engineWrapper, beforeCommit, codecs);
    }

    /** Gives a new store this format, and opens none that is newer. */
    public Tuning withFormat(Format format) {
        return withCodecs(Format.CODECS.subList(0, Format.CODECS.indexOf(format.codec()) + 1));
    }

    public Tuning withCodecs(List<StoreCodec> known) {
        return with(sizes, validates, engineWrapper, beforeCommit, known);
    }

    private Tuning with(
            LayerSettings others,
            boolean validating,
            UnaryOperator<KvStore> wrapper,
            Runnable gate,
            List<StoreCodec> known) {
        return new Tuning(
                others,
                hubDegree,
                batchSize,
                widestRows,
                edgesBeforeSplit,
                maxCacheBytes,
                historyBytes,
                validating,
                wrapper,
                gate,
                known);
    }
}
