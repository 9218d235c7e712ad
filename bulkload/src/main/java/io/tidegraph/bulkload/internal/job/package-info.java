/** The threads, memory and progress of one import. */
@NullMarked
package io.tidegraph.bulkload.internal.job;

import org.jspecify.annotations.NullMarked;
