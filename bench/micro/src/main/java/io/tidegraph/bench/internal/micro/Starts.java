package io.tidegraph.bench.internal.micro;

import io.tidegraph.Graph;
import io.tidegraph.bench.internal.finbench.Operation;
import java.nio.file.Path;
import java.util.List;

/** The sets of start vertices that the benchmark runs on. */
public enum Starts {
    OFFICIAL,
    WIDE,
    BUNDLES;

    List<MultiHop.Start> of(Graph graph, Path dataset, Operation read) {
        return switch (this) {
            case OFFICIAL -> MultiHop.officialStarts(dataset, read);
            case WIDE -> MultiHop.wideStarts(graph, read);
            case BUNDLES -> Bundles.STARTS;
        };
    }
}
