/** The tour that a new user runs first. Not part of the API. */
@NullMarked
package io.tidegraph.bench.internal.demo;

import org.jspecify.annotations.NullMarked;
