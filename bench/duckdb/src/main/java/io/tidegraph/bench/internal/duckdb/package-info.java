/** The benchmark's adapter for DuckDB. It sees only JDBC and the harness's {@code worker} package. */
@NullMarked
package io.tidegraph.bench.internal.duckdb;

import org.jspecify.annotations.NullMarked;
