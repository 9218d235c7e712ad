/** The routes over HTTP: statements as JSON, health, metrics and the console. */
@NullMarked
package io.tidegraph.server.internal.http;

import org.jspecify.annotations.NullMarked;
