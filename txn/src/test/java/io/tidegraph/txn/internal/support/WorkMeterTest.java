package io.tidegraph.txn.internal.support;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Budget;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class WorkMeterTest {
    @Test
    void aFewSlowStepsRunOutOfTime() {
        WorkMeter meter = new WorkMeter(Budget.UNLIMITED.withTime(Duration.ofMillis(200)));
        assertThatThrownBy(() -> {
                    // Far fewer steps than a count alone would allow between two readings of the clock.
                    for (int step = 0; step < 500; step++) {
                        meter.tick();
                        Thread.sleep(20);
                    }
                })
                .hasMessageContaining("budget of 200 ms");
    }
}
