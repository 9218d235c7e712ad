/**
 * The ordered key-value interface, and the checksums and files that its two engines have in common. Nothing here knows
 * about graphs, and it uses no other package of this module.
 */
@NullMarked
package io.tidegraph.kv.internal.engine;

import org.jspecify.annotations.NullMarked;
