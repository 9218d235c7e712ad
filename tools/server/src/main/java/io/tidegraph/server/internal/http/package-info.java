/**
 * The routes over HTTP: statements as JSON, health, metrics and the console. It may use {@code net} and all below it,
 * but not {@code bolt}.
 */
@NullMarked
package io.tidegraph.server.internal.http;

import org.jspecify.annotations.NullMarked;
