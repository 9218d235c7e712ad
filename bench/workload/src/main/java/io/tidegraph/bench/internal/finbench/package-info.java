/** Runs FinBench from its files: case files, the update stream and the read parameters. It uses only the public API. */
@NullMarked
package io.tidegraph.bench.internal.finbench;

import org.jspecify.annotations.NullMarked;
