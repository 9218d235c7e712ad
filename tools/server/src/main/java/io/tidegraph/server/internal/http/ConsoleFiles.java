package io.tidegraph.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.netty.handler.codec.http.FullHttpResponse;
import io.tidegraph.tools.internal.picture.FlowPicture;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;

/** The console's files, from a fixed list, so that no path in a request ever names a file. */
final class ConsoleFiles {
    private static final String SCRIPT = "text/javascript";

    private final Map<String, Content> files = Map.of(
            "/", resource("text/html", "console.html"),
            "/console.css", resource("text/css", "console.css"),
            "/console.js", resource(SCRIPT, "console.js"),
            "/exact-json.js", resource(SCRIPT, "exact-json.js"),
            "/flow.css", new Content("text/css", FlowPicture.style().getBytes(UTF_8)),
            "/flow.js", new Content(SCRIPT, FlowPicture.script().getBytes(UTF_8)));

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Content(String type, byte[] bytes) {}

    boolean has(String path) {
        return files.containsKey(path);
    }

    FullHttpResponse get(String path) {
        Content file = requireNonNull(files.get(path));
        return Responses.of(200, file.type, file.bytes);
    }

    private static Content resource(String type, String name) {
        try (InputStream in = requireNonNull(ConsoleFiles.class.getResourceAsStream(name), name)) {
            return new Content(type, in.readAllBytes());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
