package io.tidegraph.tools.internal.picture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/** The resources that draw a flow. {@code flow.js} describes what the script offers. */
public final class FlowPicture {
    private static final String DAGRE = "META-INF/resources/webjars/dagre/0.8.4/";

    /** dagre's file holds these too, and its own notice does not name them. */
    private static final String BUNDLED = """
            The same terms cover graphlib, by the same author, and Lodash: Copyright JS Foundation and other
            contributors. Based on Underscore.js, copyright Jeremy Ashkenas, DocumentCloud and Investigative
            Reporters & Editors.
            """;

    private FlowPicture() {}

    /** Defines {@code TidegraphFlow}. It holds the layout library, loads nothing, and needs no {@code eval}. */
    public static String script() {
        return "/* dagre\n" + read(DAGRE + "LICENSE") + BUNDLED + "*/\n" + read(DAGRE + "dist/dagre.min.js") + ";\n"
                + read("flow.js");
    }

    /** Styles only what the script makes. */
    public static String style() {
        return read("flow.css");
    }

    /** A page that needs no other file, for the JSON that {@code TidegraphFlow.report} takes. */
    public static String page(String json) {
        String style = "body { margin: 0; }\n" + style();
        String script = script()
                + "TidegraphFlow.report(document.querySelector('main'),"
                + " JSON.parse(document.getElementById('report').textContent));\n";
        // In JSON a < stands only within a string, where its escape means the same and cannot end the element.
        return """
                <!DOCTYPE html>
                <html lang="en">
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src %s; script-src %s">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>Tidegraph report</title>
                <style>%s</style>
                <main><noscript>This report is drawn by a script, so it needs JavaScript.</noscript></main>
                <script id="report" type="application/json">%s</script>
                <script>%s</script>
                </html>
                """.formatted(allowed(style), allowed(script), style, json.replace("<", "\\u003c"), script);
    }

    private static String allowed(String content) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(content.getBytes(UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }

    /** Line ends become line feeds, because a browser converts them so before it checks a script's hash. */
    private static String read(String resource) {
        // On the module path a class finds only its own module's resources, but its loader finds dagre's too.
        InputStream found = resource.startsWith(DAGRE)
                ? FlowPicture.class.getClassLoader().getResourceAsStream(resource)
                : FlowPicture.class.getResourceAsStream(resource);
        try (InputStream in = requireNonNull(found, resource)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
