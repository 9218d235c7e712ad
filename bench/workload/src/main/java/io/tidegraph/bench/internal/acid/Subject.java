package io.tidegraph.bench.internal.acid;

import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/**
 * What the suite tests.
 *
 * @param opener opens the store in a folder, creating it if there is none
 * @param payer the main class and first arguments of a process that opens a store alike and runs {@link Payer}
 */
public record Subject(Function<Path, Graph> opener, List<String> payer) {
    /** Tidegraph as shipped. */
    public static Subject on(Engine engine) {
        return new Subject(
                folder -> Graph.open(folder, GraphOptions.defaults().withEngine(engine)),
                List.of(Payer.class.getName()));
    }
}
