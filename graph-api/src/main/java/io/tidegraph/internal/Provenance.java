package io.tidegraph.internal;

import io.tidegraph.ReadTransaction;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.LongFunction;

/** Says where imported edges came from, to layers that cannot see the importer. {@link ServiceLoader} finds it. */
public interface Provenance {
    /** Finds the place of an edge by its id, for as long as the transaction lasts; empty if no import made it. */
    LongFunction<Optional<Place>> of(ReadTransaction tx);

    /** A file as it was named to the importer, and a line of it, counted from 1. */
    record Place(String file, long line) {}
}
