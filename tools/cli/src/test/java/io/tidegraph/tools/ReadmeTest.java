package io.tidegraph.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the README's example to the file in examples/, and runs that file as the README says. */
class ReadmeTest {
    private static final Path CHECKOUT = Path.of(System.getProperty("tidegraph.checkout"));
    private static final Path EXAMPLE = CHECKOUT.resolve("examples/FirstPayment.java");

    @Test
    void theReadmeShowsTheExample() throws IOException {
        String readme = Files.readString(CHECKOUT.resolve("README.md"));
        Matcher block = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL).matcher(readme);
        assertThat(block.find()).isTrue();
        assertThat(Files.readString(EXAMPLE)).containsIgnoringWhitespaces(block.group(1));
    }

    @Test
    void theExamplePaysUntilTheLimitIsReached(@TempDir Path folder) throws Exception {
        assertThat(runExample(folder)).isEqualTo("paid");
        assertThat(runExample(folder)).isEqualTo("over the daily limit");
    }

    private static String runExample(Path folder) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), EXAMPLE.toString())
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).isZero();
        return out.strip();
    }
}
