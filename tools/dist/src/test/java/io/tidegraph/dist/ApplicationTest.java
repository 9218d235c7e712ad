package io.tidegraph.dist;

import static io.tidegraph.dist.Application.THIS_JDK;
import static io.tidegraph.dist.Application.fromClassPath;
import static io.tidegraph.dist.Application.fromModulePath;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs one application in the settings that its own project may impose on the library. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It needs sh")
@ExtendWith(Installation.Shared.class)
class ApplicationTest {
    private static final String QUERIED = "[[" + Application.PAYMENTS + "]]\n[[Quay Bank]]\nevidence\nrefused\n";
    private static final String SERVED = "bolt+s [[42]]\nhttps true\nconsole true\n";
    private static final String NO_UNSAFE = "--sun-misc-unsafe-memory-access=deny";
    private static final String NO_NATIVE_ACCESS = "--illegal-native-access=deny";
    private static final String NATIVE_ACCESS = "--enable-native-access=ALL-UNNAMED";
    private static final String NATIVE_MODULES = "--enable-native-access=org.jnrproject.jffi,rocksdbjni";
    private static final Pattern FEATURE = Pattern.compile("JAVA_VERSION=\"(\\d+)");

    private static Application application;

    @BeforeAll
    static void build(Installation installed) throws Exception {
        application = new Application(installed);
    }

    @Test
    void everyJarOfOursHasItsOwnModuleName() throws IOException {
        Path[] ours = application.jars().stream()
                .filter(jar -> jar.getFileName().toString().startsWith("tidegraph-"))
                .toArray(Path[]::new);

        assertThat(ModuleFinder.of(ours).findAll())
                .hasSameSizeAs(ours)
                .allSatisfy(module -> assertThat(module.descriptor().name()).matches("io\\.tidegraph(\\.[a-z]+)?"));
    }

    @Test
    void itRunsOnTheModulePath(Installation installed) throws IOException {
        List<String> start = fromModulePath(application.jars());

        assertThat(application
                        .run(THIS_JDK, List.of(NATIVE_MODULES), start, "LMDB", "ROCKSDB")
                        .succeeded())
                .isEqualTo(QUERIED + SERVED + QUERIED);
        assertThat(installed.home().resolve("docs/install.md")).content().contains(NATIVE_MODULES);
    }

    @Test
    void itRunsOnTheLibrariesThatSpringBootPins() throws IOException {
        List<Path> jars = new ArrayList<>(application.jars());
        jars.removeIf(jar -> jar.getFileName().toString().matches("(netty|jackson)-.*"));
        jars.addAll(Application.filesIn(Path.of("target/spring-boot-pins")));

        Installation.Outcome outcome = application.run(THIS_JDK, List.of(), fromClassPath(jars), "LMDB");

        assertThat(outcome.out()).as(outcome.err()).isEqualTo(QUERIED + SERVED);
        assertThat(outcome.status()).isZero();
    }

    @Test
    void itRunsWhereUnsafeIsDenied() throws IOException {
        List<String> options = List.of(NO_UNSAFE, NO_NATIVE_ACCESS, NATIVE_ACCESS);

        assertThat(application
                        .run(strictJdk(), options, fromClassPath(application.jars()), "LMDB", "ROCKSDB")
                        .succeeded())
                .isEqualTo(QUERIED + SERVED + QUERIED);
    }

    @Test
    void theCommandLineRunsWhereAllIsDenied(Installation installed) throws IOException {
        String script = "export JAVA_HOME='" + strictJdk() + "' TIDEGRAPH_CACHE=\n"
                + "export JAVA_TOOL_OPTIONS='" + NO_NATIVE_ACCESS + "' JAVA_OPTS='" + NO_UNSAFE + "'\n"
                + "printf 'from,to\\na,b\\n' >in.csv\n"
                + "tidegraph import --db a.db in.csv --from from --to to\n"
                + "tidegraph check --db a.db --format json";

        assertThat(installed.run(installed.newFolder(), script).succeeded()).contains("\"sound\":true");
    }

    @ParameterizedTest
    @CsvSource({
        "LMDB, false, " + NO_NATIVE_ACCESS + ", " + NATIVE_ACCESS,
        "ROCKSDB, false, " + NO_NATIVE_ACCESS + ", " + NATIVE_ACCESS,
        "LMDB, true, " + NO_NATIVE_ACCESS + ", --enable-native-access=org.jnrproject.jffi",
        "LMDB, false, " + NO_UNSAFE + " -Djffi.unsafe.disabled=false, -Djffi.unsafe.disabled=true"
    })
    void aDenialNamesTheFlagThatLiftsIt(String engine, boolean modular, String options, String flag)
            throws IOException {
        List<String> start = modular ? fromModulePath(application.jars()) : fromClassPath(application.jars());

        assertThat(loadFailure(application.run(strictJdk(), List.of(options.split(" ")), start, engine)))
                .endsWith("start Java with " + flag);
    }

    @ParameterizedTest
    @CsvSource({"-Djava.io.tmpdir=/missing, true", "-Dlmdbjava.native.lib=/missing.so, false"})
    void theTempFolderIsBlamedOnlyForItsOwnFault(String option, boolean blamed) throws IOException {
        String failure =
                loadFailure(application.run(THIS_JDK, List.of(option), fromClassPath(application.jars()), "LMDB"));

        assertThat(failure).contains("missing").doesNotContain(System.getProperty("java.io.tmpdir"));
        assertThat(failure.contains("-Djava.io.tmpdir")).as(failure).isEqualTo(blamed);
    }

    private static String loadFailure(Installation.Outcome outcome) {
        return outcome.err()
                .lines()
                .filter(line -> line.contains("StorageException: Cannot load the native library"))
                .findFirst()
                .orElseThrow(() -> new AssertionError(outcome));
    }

    /** A JDK that can deny both Unsafe and native access: this one, or one that is installed beside it. */
    private static Path strictJdk() throws IOException {
        for (Path jdk : Application.filesIn(THIS_JDK.getParent())) {
            Path release = jdk.resolve("release");
            Matcher feature = FEATURE.matcher(Files.isRegularFile(release) ? Files.readString(release) : "");
            if (feature.find()
                    && Integer.parseInt(feature.group(1))
                            >= Math.max(24, Runtime.version().feature())) {
                return jdk;
            }
        }
        String reason = "there is no JDK 24 or later in " + THIS_JDK.getParent();
        System.out.println("Skipped: " + reason);
        return abort(reason);
    }
}
