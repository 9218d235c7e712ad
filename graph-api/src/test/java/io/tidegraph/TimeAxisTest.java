package io.tidegraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;

class TimeAxisTest {
    private static final Instant NOON = Instant.parse("2024-03-01T12:00:00Z");

    @Test
    void boundsSaturate() {
        Window everything = Window.between(Instant.MIN, Instant.MAX);
        assertThat(TimeAxis.TIMESTAMP.from(everything)).isEqualTo(Long.MIN_VALUE);
        assertThat(TimeAxis.TIMESTAMP.until(everything)).isEqualTo(Long.MAX_VALUE);
        assertThat(TimeAxis.TIMESTAMP.ticksIn(ChronoUnit.FOREVER.getDuration())).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void aBoundLosesTheDigitsThatAStoredInstantLoses() {
        long tick = TimeAxis.TIMESTAMP.from(Window.since(NOON.plusNanos(1_999)));
        assertThat(TimeAxis.TIMESTAMP.valueAt(tick)).isEqualTo(NOON.plusNanos(1_000));
        assertThat(TimeAxis.TIMESTAMP.from(Window.since(Instant.EPOCH.minusNanos(1))))
                .isEqualTo(-1);
    }

    @Test
    void aDateIsInAWindowThatHoldsItsMidnight() {
        Window window = Window.between(NOON, NOON.plus(Duration.ofHours(36)));
        assertThat(TimeAxis.DATE.valueAt(TimeAxis.DATE.from(window))).isEqualTo(LocalDate.of(2024, 3, 2));
        assertThat(TimeAxis.DATE.valueAt(TimeAxis.DATE.until(window))).isEqualTo(LocalDate.of(2024, 3, 3));
    }

    @Test
    void stepsCountFromTheirOrigin() {
        TimeAxis hours = TimeAxis.steps(Duration.ofHours(1), NOON);
        assertThat(hours.from(Window.since(NOON.minusSeconds(5_400)))).isEqualTo(-1);
        assertThat(hours.until(Window.before(NOON.plusSeconds(5_400)))).isEqualTo(2);
        assertThat(hours.ticksIn(Duration.ofMinutes(150))).isEqualTo(2);
    }

    @Test
    void instantsDoNotApplyToBareIntegers() {
        assertThat(TimeAxis.INTEGER.from(Window.ofTicks(3, 9))).isEqualTo(3);
        assertThatThrownBy(() -> TimeAxis.INTEGER.from(Window.since(NOON))).hasMessageContaining("without a unit");
        assertThatThrownBy(() -> TimeAxis.UNTIMED.until(Window.before(NOON))).hasMessageContaining("no time");
    }
}
