/** JMH benchmarks of the multi-hop reads. It uses {@code arrays} and {@code finbench}. */
@NullMarked
package io.tidegraph.bench.internal.micro;

import org.jspecify.annotations.NullMarked;
