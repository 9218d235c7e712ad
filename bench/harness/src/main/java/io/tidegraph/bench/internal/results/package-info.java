/**
 * What a run found, as {@code results.json}, as tables and as a page. It uses {@code finbench}, {@code systems} and
 * {@code workloads}.
 */
@NullMarked
package io.tidegraph.bench.internal.results;

import org.jspecify.annotations.NullMarked;
