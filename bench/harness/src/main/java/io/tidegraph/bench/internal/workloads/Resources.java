package io.tidegraph.bench.internal.workloads;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;

/** Texts in this module's jar. */
public final class Resources {
    private Resources() {}

    public static Optional<String> find(Class<?> neighbour, String name) {
        try (InputStream text = neighbour.getResourceAsStream(name)) {
            return text == null ? Optional.empty() : Optional.of(new String(text.readAllBytes(), UTF_8));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static String text(Class<?> neighbour, String name) {
        return find(neighbour, name).orElseThrow(() -> new IllegalStateException(name + " is missing from the jar"));
    }
}
