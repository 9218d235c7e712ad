package io.tidegraph.kv.internal.runs;

import static java.util.Objects.requireNonNull;

import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvScan;
import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.layout.StoreCodec;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads stored runs by one scan, which is much quicker than finding each. */
final class StoredRunStream implements RunStream, BlockSource {
    private final KvScan scan;
    private final StoreCodec codec;
    private final boolean removes;

    /** The next entry. It is null before the first call and at the end. */
    private @Nullable KeyValue upcoming;

    private long upcomingRun = -1;
    private long openRun = -1;

    StoredRunStream(KvScan scan, StoreCodec codec, boolean removes) {
        this.scan = scan;
        this.codec = codec;
        this.removes = removes;
    }

    @Override
    public long nextRun(long run) {
        if (upcomingRun < run) {
            skipTo(EdgeKey.start(run));
        }
        return upcomingRun;
    }

    @Override
    public void addTo(MergedWalk walk, long from) {
        openRun = upcomingRun;
        if (from != Long.MIN_VALUE) {
            byte[] start = EdgeKey.of(openRun, from);
            if (Arrays.compareUnsigned(requireNonNull(upcoming).key(), start) < 0) {
                skipTo(start);
            }
        }
        walk.add(this, removes);
    }

    @Override
    public @Nullable KeyValue soleBlock() {
        return !removes && upcoming != null && EdgeKey.isTail(upcoming.key()) ? upcoming : null;
    }

    @Override
    public @Nullable Block next() {
        if (isExhausted()) {
            return null;
        }
        Block block = codec.decodeBlock(requireNonNull(upcoming).value());
        advance();
        return block;
    }

    @Override
    public boolean isExhausted() {
        return upcomingRun != openRun;
    }

    private void skipTo(byte[] key) {
        scan.skipTo(key);
        advance();
    }

    private void advance() {
        upcoming = scan.next();
        upcomingRun = upcoming == null ? END : EdgeKey.runOf(upcoming.key());
    }
}
