package io.tidegraph.tools.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.CalendarDuration;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class JsonTest {
    @Test
    void numbersKeepTheirKindAndEveryDigit() throws IOException {
        assertThat(read("[1, 9223372036854775808, 0.5, 1234567890.123456789, {\"a\": [2]}, null]"))
                .isEqualTo(Arrays.asList(
                        1L,
                        BigInteger.TWO.pow(63),
                        0.5,
                        new BigDecimal("1234567890.123456789"),
                        Map.of("a", List.of(2L)),
                        null));
        assertThat(JsonOutput.text(new BigDecimal("1e10000"))).isEqualTo("1" + "0".repeat(10_000));
    }

    @Test
    void fieldsKeepTheirOrderAndTheirNulls() throws IOException {
        String text = "{\"z\":null,\"b\":{\"y\":{},\"x\":[]},\"a\":[[1],[2,3]],\"m\":true}";
        assertThat(JsonOutput.text(read(text))).isEqualTo(text);
    }

    @Test
    void otherValuesAreTheirText() {
        CalendarDuration month = new CalendarDuration(1, 0, 0, 0);
        List<Object> values =
                List.of(Instant.EPOCH, LocalDate.of(2024, 3, 1), month, new byte[] {-1, -2}, Double.NaN, Set.of(1));
        assertThat(JsonOutput.text(values))
                .isEqualTo("[\"1970-01-01T00:00:00Z\",\"2024-03-01\",\"" + month + "\",\"//4=\",\"NaN\",[1]]");
    }

    @Test
    void onlyNestingCountsAsDepth() throws IOException {
        assertThat((List<?>) read("[" + "[[]],".repeat(100) + "1]")).hasSize(101);
        assertThat(read("[".repeat(65) + "]".repeat(65))).isNotNull();
        assertThatThrownBy(() -> read("[".repeat(66) + "]".repeat(66))).hasMessageContaining("64 deep");
    }

    private static Object read(String text) throws IOException {
        return JsonInput.read(text.getBytes(UTF_8), 0);
    }
}
