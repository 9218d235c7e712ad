package io.tidegraph.bench.internal.finbench;

/** How operations reach the store. */
public enum Via {
    API,
    LANGUAGE
}
