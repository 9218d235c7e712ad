/** The schema with the ids that the format gives to types, properties and indexes. It may use value. */
@NullMarked
package io.tidegraph.kv.internal.schema;

import org.jspecify.annotations.NullMarked;
