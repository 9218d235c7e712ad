package io.tidegraph.txn.internal.draft;

import static java.util.Objects.requireNonNull;

import io.tidegraph.RefusedException;
import io.tidegraph.Savepoint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes a transaction's work back: one failed call, up to a savepoint, or all that a hook refuses. */
public final class Undo {
    /** The callbacks to run after the commit. They are undone with the writes. */
    public final List<LongConsumer> callbacks = new ArrayList<>();

    private final WriteSet writes;
    private final List<Mark> savepoints = new ArrayList<>();
    /** The writes that {@link #replaceWrites} does again after it has undone them. */
    private final List<Runnable> insisted = new ArrayList<>();

    /** Whether more than the call in progress can be undone. */
    private boolean keepsAll;

    /** How many of the written ids have been marked as checked. */
    private int checked;

    /** What {@link #replaceWrites} goes back to; null once a write could not be undone any more. */
    private @Nullable Point floor;

    private int replacements;

    /** Whether the transaction was refused when its writes could not be undone. */
    private boolean doomed;

    private record Point(int undoMark, int callbackCount, int insistedCount, int logSize, int checked) {}

    private static final class Mark implements Savepoint {
        final int depth;
        Point point;

        Mark(int depth, Point point) {
            this.depth = depth;
            this.point = point;
        }
    }

    public Undo(WriteSet writes, boolean keepsAll) {
        this.writes = writes;
        this.keepsAll = keepsAll;
        checked = writes.ids.size();
        floor = now();
    }

    public void keepAll() {
        keepsAll = true;
    }

    public <T> T atomically(Supplier<T> write) {
        int mark = writes.mark();
        try {
            T result = write.get();
            if (!keepsAll) {
                writes.forgetUndo();
                floor = null;
            }
            return result;
        } catch (Throwable e) {
            writes.torn |= e instanceof OutOfMemoryError;
            writes.undoTo(mark);
            throw e;
        }
    }

    public Savepoint savepoint() {
        keepAll();
        Mark mark = new Mark(savepoints.size(), now());
        savepoints.add(mark);
        return mark;
    }

    public void rollbackTo(Savepoint savepoint) {
        if (!(savepoint instanceof Mark mark)
                || mark.depth >= savepoints.size()
                || !savepoints.get(mark.depth).equals(mark)) {
            throw new IllegalArgumentException("The savepoint is another transaction's, or was rolled back past");
        }
        undoTo(mark.point);
        savepoints.subList(mark.depth + 1, savepoints.size()).clear();
    }

    /**
     * The first of the written ids that {@link #replaceWrites} would undo, or {@code otherwise} if it can undo nothing.
     */
    public int replaceableFrom(int otherwise) {
        return floor == null ? otherwise : floor.logSize;
    }

    public int uncheckedFrom() {
        return checked;
    }

    public void markChecked() {
        checked = writes.ids.size();
    }

    public void insist(Runnable own) {
        own.run();
        insisted.add(own);
    }

    public void replaceWrites(Runnable instead) {
        doomed |= floor == null;
        requireNotDoomed();
        replacements++;
        Point start = requireNonNull(floor);
        List<Runnable> again = List.copyOf(insisted.subList(start.insistedCount, insisted.size()));
        undoTo(start);
        savepoints.forEach(mark -> mark.point = now());
        again.forEach(Runnable::run);
        instead.run();
        raiseFloor();
    }

    /** How often {@link #replaceWrites} has run. */
    public int replacements() {
        return replacements;
    }

    /** Puts all that has been written beyond the reach of savepoints and of later refusals. */
    public void raiseFloor() {
        markChecked();
        keepAll();
        floor = now();
        savepoints.forEach(mark -> mark.point = now());
    }

    public void requireNotDoomed() {
        if (doomed) {
            throw new RefusedException("Not committed: the transaction is refused by a check that it also brought in");
        }
    }

    private Point now() {
        return new Point(writes.mark(), callbacks.size(), insisted.size(), writes.ids.size(), checked);
    }

    private void undoTo(Point point) {
        writes.undoTo(point.undoMark);
        callbacks.subList(point.callbackCount, callbacks.size()).clear();
        insisted.subList(point.insistedCount, insisted.size()).clear();
        checked = point.checked;
    }
}
