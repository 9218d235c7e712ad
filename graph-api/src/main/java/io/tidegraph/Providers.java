package io.tidegraph;

import io.tidegraph.internal.GraphProvider;
import java.util.ServiceLoader;

final class Providers {
    private Providers() {}

    static GraphProvider find() {
        return ServiceLoader.load(GraphProvider.class, Providers.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        "No Tidegraph implementation is on the class path; add io.tidegraph:tidegraph-txn"));
    }
}
