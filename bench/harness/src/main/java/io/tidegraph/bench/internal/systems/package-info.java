/**
 * The systems that are measured: how each is obtained, loaded and started. It uses {@code arrays}, {@code finbench},
 * {@code payments}, {@code worker} and {@code workloads}.
 */
@NullMarked
package io.tidegraph.bench.internal.systems;

import org.jspecify.annotations.NullMarked;
