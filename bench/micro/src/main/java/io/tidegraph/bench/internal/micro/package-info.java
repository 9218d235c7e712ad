/** JMH benchmarks of the multi-hop reads. Not part of the API. */
@NullMarked
package io.tidegraph.bench.internal.micro;

import org.jspecify.annotations.NullMarked;
