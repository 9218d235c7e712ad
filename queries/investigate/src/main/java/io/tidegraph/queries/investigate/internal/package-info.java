/** The searches behind the investigator's tools. Messages put an option's key in backticks, for a command to respell. */
@NullMarked
package io.tidegraph.queries.investigate.internal;

import org.jspecify.annotations.NullMarked;
