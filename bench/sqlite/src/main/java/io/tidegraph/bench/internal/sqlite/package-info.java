/** The benchmark's adapter for SQLite. It sees only JDBC and the harness's {@code worker} and {@code payments}. */
@NullMarked
package io.tidegraph.bench.internal.sqlite;

import org.jspecify.annotations.NullMarked;
