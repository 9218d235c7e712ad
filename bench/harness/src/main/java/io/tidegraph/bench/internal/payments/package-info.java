/**
 * The workload of a payment service, and the errands that time and audit it in a system's process. It runs on the
 * peers' class paths, so it uses only {@code worker}, the JDK and HdrHistogram.
 */
@NullMarked
package io.tidegraph.bench.internal.payments;

import org.jspecify.annotations.NullMarked;
