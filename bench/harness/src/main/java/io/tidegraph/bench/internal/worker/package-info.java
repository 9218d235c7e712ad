/**
 * The process in which a system is measured, and what an adapter implements. It runs on the peers' class paths, so it
 * uses only the JDK and HdrHistogram.
 */
@NullMarked
package io.tidegraph.bench.internal.worker;

import org.jspecify.annotations.NullMarked;
