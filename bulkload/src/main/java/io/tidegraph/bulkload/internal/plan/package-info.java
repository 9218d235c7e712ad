/**
 * Completes a mapping from its files, and then reads them as typed rows. It may use {@code mapping}, {@code job} and
 * what lies below them.
 */
@NullMarked
package io.tidegraph.bulkload.internal.plan;

import org.jspecify.annotations.NullMarked;
