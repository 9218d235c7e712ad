package io.tidegraph.tools.internal.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlainTest {
    @Test
    void everyKindOfTimeKeepsItsSeconds() {
        ZonedDateTime noon = LocalDateTime.of(2024, 3, 1, 12, 0).atZone(ZoneOffset.UTC);
        List<Object> times =
                List.of(noon, noon.toLocalDateTime(), noon.toOffsetDateTime().toOffsetTime(), noon.toLocalTime());
        assertThat(Plain.of(times))
                .isEqualTo(List.of("2024-03-01T12:00:00Z", "2024-03-01T12:00:00", "12:00:00Z", "12:00:00"));
    }
}
