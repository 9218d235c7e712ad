/** The tour that a new user runs first. It uses {@code finbench} and {@code generator}. */
@NullMarked
package io.tidegraph.bench.internal.demo;

import org.jspecify.annotations.NullMarked;
