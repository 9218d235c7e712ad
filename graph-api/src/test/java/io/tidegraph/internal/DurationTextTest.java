package io.tidegraph.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DurationTextTest {
    @ParameterizedTest
    @CsvSource({
        "0, PT0S",
        "250us, PT0.00025S",
        "500ms, PT0.5S",
        "090s, PT90S",
        "30m, PT30M",
        "12h, PT12H",
        "7d, P7D",
        "1w, P7D",
        "999999999999w, P6999999999993D",
        "p1dt12h, PT36H"
    })
    void readsEveryForm(String text, Duration expected) {
        assertThat(DurationText.parse(text)).contains(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "5", "ms", "-1s", "-PT1S", "1.5h", "1M", "P1M", "1 h", "1000000000000s"})
    void refusesAllElse(String text) {
        assertThat(DurationText.parse(text)).isEmpty();
    }
}
