package io.tidegraph.bench.internal.harness;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.bench.internal.worker.Call;
import io.tidegraph.bench.internal.worker.Reply;
import io.tidegraph.bench.internal.worker.Statement;
import io.tidegraph.bench.internal.worker.Values;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class AnswersTest {
    private static final Statement FIXED_ORDER = new Statement("TSR4", Statement.Kind.READ, true, true, "", "");
    private static final Statement OPEN_ORDER = new Statement("own", Statement.Kind.READ, false, false, "", "");

    @Test
    void typesMayDifferWhereValuesAgree() {
        assertThat(difference(
                        FIXED_ORDER,
                        List.of(List.of(7, 12345.678f, new long[] {1, 2})),
                        List.of(List.of(7L, 12345.678, List.of(1L, 2L)))))
                .isEmpty();
        assertThat(difference(
                        OPEN_ORDER,
                        List.of(List.of(new BigDecimal("0.10"), Instant.EPOCH)),
                        List.of(List.of(0.1, Instant.EPOCH.atZone(ZoneOffset.ofHours(2))))))
                .isEmpty();
    }

    @Test
    void idsNeverPassThroughADouble() {
        assertThat(difference(FIXED_ORDER, List.of(List.of(1L << 62)), List.of(List.of((1L << 62) + 1))))
                .isPresent();
    }

    @Test
    void onlyFinBenchsRoundingMayBeAThousandthOff() {
        assertThat(difference(FIXED_ORDER, List.of(List.of(1.001)), List.of(List.of(1.002))))
                .isEmpty();
        assertThat(difference(FIXED_ORDER, List.of(List.of(1.001)), List.of(List.of(1.003))))
                .isPresent();
        assertThat(difference(OPEN_ORDER, List.of(List.of(1.001)), List.of(List.of(1.002))))
                .isPresent();
    }

    @Test
    void orderCountsWhereItIsFixed() {
        List<List<?>> rows = List.of(List.of(2, 5.001), List.of(1, 5.0));
        List<List<?>> swapped = List.of(List.of(1, 5.0), List.of(2, 5.001));
        assertThat(difference(OPEN_ORDER, rows, swapped)).isEmpty();
        assertThat(difference(FIXED_ORDER, rows, swapped)).isPresent();
        assertThat(difference(FIXED_ORDER, rows, List.of(List.of(1, 5.0), List.of(2, 5.0))))
                .isEmpty();
    }

    @Test
    void aMissingOrRepeatedRowIsQuoted() {
        assertThat(difference(OPEN_ORDER, List.of(List.of("a"), List.of("b")), List.of(List.of("a"))))
                .contains("own {id=1} gave 1 rows for 2, and from row 2 on [] for [[b]]");
        assertThat(difference(OPEN_ORDER, List.of(List.of("a"), List.of("b")), List.of(List.of("a"), List.of("a"))))
                .isPresent();
    }

    private static Optional<String> difference(Statement statement, List<List<?>> expected, List<List<?>> actual) {
        return Answers.difference(List.of(new Call(statement, Map.of("id", 1L))), answers(expected), answers(actual));
    }

    private static Reply.Answers answers(List<List<?>> rows) {
        return new Reply.Answers(List.of(rows.stream().map(Values::list).toList()));
    }
}
