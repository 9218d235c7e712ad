package io.tidegraph.queries.rules.internal;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** An iterator that works out each element when it is asked for. */
abstract class LazyIterator<T> implements Iterator<T> {
    private @Nullable T ahead;
    private boolean ended;

    /** The next element, or null at the end. */
    abstract @Nullable T produce();

    @Override
    public final boolean hasNext() {
        if (ahead == null && !ended) {
            ahead = produce();
            ended = ahead == null;
        }
        return !ended;
    }

    @Override
    public final T next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        T element = requireNonNull(ahead);
        ahead = null;
        return element;
    }
}
