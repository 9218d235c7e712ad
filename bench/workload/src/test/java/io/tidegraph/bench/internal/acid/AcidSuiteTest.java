package io.tidegraph.bench.internal.acid;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Engine;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class AcidSuiteTest {
    private static final Duration PAUSE = Duration.ofMillis(10);
    /** An anomaly needs threads to interleave, which a busy machine does not promise for one run. */
    private static final int CHANCES = 20;

    @TempDir
    Path work;

    /** The command's test runs the suite on LMDB. */
    @ParameterizedTest
    @EnumSource(value = AcidTest.class, mode = EnumSource.Mode.EXCLUDE, names = "CONSISTENCY")
    void rocksDbPasses(AcidTest test) {
        AcidTest.Result result = test.run(Subject.on(Engine.ROCKSDB), work, PAUSE);
        assertThat(result.passed()).as(result.detail()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "ATOMICITY_C, PARTIAL_COMMIT, found 0 transfers",
        "ATOMICITY_RB, NO_WRITE_BUFFER, found 53 history entries",
        "G0, SHORT_LOCKS, different orders",
        "G1A, NO_WRITE_BUFFER, saw the balance 200",
        "G1B, NO_WRITE_BUFFER, saw the balance 200",
        "G1C, NO_WRITE_BUFFER, saw each other",
        "IMP, NO_SNAPSHOT, and then",
        "PMP, NO_SNAPSHOT, and then",
        "OTV, STALE_READS, and then",
        "FR, NO_SNAPSHOT, and then",
        "LU, NO_VALIDATION, on the counter",
        "WS, NO_VALIDATION, -50",
        "CONSISTENCY, NO_VALIDATION, as the balance of",
        "DURABILITY, EARLY_ACKNOWLEDGEMENT, are lost"
    })
    void eachTestFailsWithoutItsProtection(AcidTest test, Flaw flaw, String anomaly) {
        AcidTest.Result result = new AcidTest.Result(true, "");
        for (int run = 0; run < CHANCES && !result.detail().contains(anomaly); run++) {
            result = test.run(flaw.subject(), work.resolve("run" + run), PAUSE);
        }
        assertThat(result.detail()).contains(anomaly);
        assertThat(result.passed()).isFalse();
    }
}
