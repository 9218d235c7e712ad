/**
 * Finding edges by time. Each place cuts its edge records into zones, and knows the least and the greatest time of each
 * type in each. It may use layout and value.
 */
@NullMarked
package io.tidegraph.kv.internal.zones;

import org.jspecify.annotations.NullMarked;
