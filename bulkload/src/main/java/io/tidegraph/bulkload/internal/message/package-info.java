/**
 * How the importer words what it finds: faults of the input, and users' text in messages. It uses no other package of
 * this module.
 */
@NullMarked
package io.tidegraph.bulkload.internal.message;

import org.jspecify.annotations.NullMarked;
