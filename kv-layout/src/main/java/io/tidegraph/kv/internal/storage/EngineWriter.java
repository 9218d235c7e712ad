package io.tidegraph.kv.internal.storage;

import io.tidegraph.OutcomeUnknownException;
import io.tidegraph.StorageException;
import io.tidegraph.StoreLockedException;
import io.tidegraph.TidegraphException;
import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.layer.LayerEditor;
import io.tidegraph.kv.internal.layer.LayerReaders;
import io.tidegraph.kv.internal.layer.Layers;
import io.tidegraph.kv.internal.log.Log;
import java.util.ArrayList;

/** Commits the steps of checkpoints and folds to the engine, and gives the {@link Stack} each new state. One thread uses it. */
final class EngineWriter implements LayerEditor.Host {
    private final KvStore engine;
    private final Log log;
    private final Stack stack;
    private final LayerReaders readers;
    private final DiskRoom room;
    private final int usualStepBytes;
    private final Runnable onChange;

    /** The earlier states that are still open. One stays so if its last user had no memory to close it. */
    private final ArrayList<Foundation> replaced = new ArrayList<>();

    private boolean mayBeBehindEngine;

    EngineWriter(
            KvStore engine,
            Log log,
            Stack stack,
            LayerReaders readers,
            DiskRoom room,
            int usualStepBytes,
            Runnable onChange) {
        this.engine = engine;
        this.log = log;
        this.stack = stack;
        this.readers = readers;
        this.room = room;
        this.usualStepBytes = usualStepBytes;
        this.onChange = onChange;
    }

    @Override
    public Layers layers() {
        return stack.foundation().layers;
    }

    @Override
    public KvSnapshot engine() {
        return stack.foundation().engine;
    }

    @Override
    public int stepBytes() {
        return room.stepBytes(usualStepBytes);
    }

    @Override
    public void commit(Batch batch) {
        if (batch.freesSpace()) {
            room.releaseFor(batch.bytes());
        }
        try {
            write(batch);
        } catch (StorageException e) {
            if (!batch.freesSpace() || !room.release()) {
                throw e;
            }
            write(batch);
        }
        followEngine();
    }

    /** Learns what became of a commit that failed, or throws if nothing more may be written. Every job starts with this. */
    void catchUp() {
        TidegraphException cause = stack.stopCause();
        if (cause != null) {
            throw cause;
        }
        if (mayBeBehindEngine) {
            followEngine();
        }
    }

    void reclaimSpace() {
        engine.reclaimSpace();
    }

    private void write(Batch batch) {
        try {
            log.requireOurs();
            mayBeBehindEngine = true;
            engine.commit(batch);
        } catch (OutcomeUnknownException | StoreLockedException e) {
            stack.stop(e);
            throw e;
        }
    }

    private void followEngine() {
        replaced.ensureCapacity(replaced.size() + 1);
        Foundation previous = stack.replace(Foundation.of(engine, readers));
        replaced.add(previous);
        previous.leave();
        onChange.run();
        replaced.removeIf(Foundation::closeIfUnused);
        mayBeBehindEngine = false;
    }
}
