package io.tidegraph.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It needs sh")
@ExtendWith(Installation.Shared.class)
class NoticesTest {
    private static final Pattern JAR = Pattern.compile("`([^`]+)`");

    private final Installation installed;
    private final List<String> notices;

    private record Row(String jars, String licences, String copyright) {}

    NoticesTest(Installation installed) throws IOException {
        this.installed = installed;
        notices = Files.readAllLines(installed.home().resolve("THIRD-PARTY-NOTICES.md"));
    }

    /** Versions count, since a new one can change its licence or what it holds. */
    @Test
    void theNoticesNameExactlyTheBundledJars() throws IOException {
        List<String> bundled = Stream.concat(
                        Stream.of(installed.home().resolve("lib").toFile().list()), Stream.of(lmdbJar()))
                .filter(name -> !name.startsWith("tidegraph-"))
                .toList();

        assertThat(rows().flatMap(row -> JAR.matcher(row.jars()).results()).map(name -> name.group(1) + ".jar"))
                .as("Read the licence of each new jar and of the code within it, and update THIRD-PARTY-NOTICES.md")
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(bundled);
    }

    @Test
    void everyWorkHasItsCopyrightAndItsTerms() {
        assertThat(rows()).isNotEmpty().allSatisfy(row -> {
            assertThat(row.copyright()).startsWith("Copyright");
            assertThat(row.licences()).doesNotContain("GPL");
            assertThat(row.licences().split(", "))
                    .allSatisfy(licence -> assertThat(notices).contains("## " + licence));
        });
    }

    /** The jar whose files lie within kv-layout's. */
    private static String lmdbJar() throws IOException {
        Properties origin = new Properties();
        try (InputStream in =
                ClassLoader.getSystemResourceAsStream("META-INF/maven/org.lmdbjava/native/pom.properties")) {
            origin.load(in);
        }
        return "native-" + origin.getProperty("version") + ".jar";
    }

    private Stream<Row> rows() {
        return notices.stream()
                .filter(line -> line.startsWith("|"))
                .skip(2)
                .map(line -> line.split(" *\\| *", -1))
                .map(cells -> new Row(cells[1], cells[3], cells[4]));
    }
}
