package io.tidegraph.server.internal.http;

import static java.util.Objects.requireNonNull;

import io.netty.handler.codec.http.FullHttpResponse;
import java.util.Map;
import java.util.function.Supplier;

/** The console's files, from a fixed list, so that no path in a request ever names a file. */
final class ConsoleFiles {
    private final Map<String, Supplier<FullHttpResponse>> files = Map.of();

    boolean has(String path) {
        return files.containsKey(path);
    }

    FullHttpResponse get(String path) {
        return requireNonNull(files.get(path)).get();
    }
}
