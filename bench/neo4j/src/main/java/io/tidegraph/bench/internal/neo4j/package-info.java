/** The benchmark's adapter for Neo4j. It sees only Neo4j and the harness's {@code worker} and {@code payments}. */
@NullMarked
package io.tidegraph.bench.internal.neo4j;

import org.jspecify.annotations.NullMarked;
