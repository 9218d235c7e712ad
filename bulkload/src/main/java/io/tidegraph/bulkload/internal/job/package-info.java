/** The threads, memory and progress of one import. It may use {@code sort} and {@code message}. */
@NullMarked
package io.tidegraph.bulkload.internal.job;

import org.jspecify.annotations.NullMarked;
