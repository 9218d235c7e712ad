package io.tidegraph.queries.language;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Budget;
import io.tidegraph.CalendarDuration;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MembershipTest extends OnGraph {
    private static final Instant DAY = Instant.parse("1970-01-02T00:00:00Z");

    /** Many of these equal others of another class, and not transitively. */
    private static final List<Object> SCALARS = Arrays.asList(
            null,
            true,
            "1",
            "x",
            0L,
            -0.0,
            1L,
            1.0,
            new BigDecimal("1.00"),
            0.1,
            new BigDecimal("0.10"),
            new BigDecimal("0.100000000000000000001"),
            Double.NaN,
            Double.POSITIVE_INFINITY,
            1e300,
            1L << 62,
            (1L << 62) + 1,
            0x1p62,
            new BigDecimal(1L << 62),
            BigDecimal.valueOf(0x1p62),
            Long.MAX_VALUE,
            DAY,
            DAY.plusNanos(100_000),
            86_400_000L,
            86_400_000.0,
            86_400_000.1,
            "1970-01-02T00:00Z",
            "1970-01-02",
            LocalDate.of(1970, 1, 2),
            LocalDate.of(1970, 1, 2).atStartOfDay(),
            DAY.atZone(ZoneOffset.UTC),
            DAY.atZone(ZoneOffset.ofHours(2)),
            LocalTime.NOON,
            new CalendarDuration(0, 1, 0, 0),
            new CalendarDuration(0, 0, 86_400, 0),
            new CalendarDuration(1, 0, 0, 0),
            new byte[] {1},
            new byte[] {1});

    @Test
    void theIndexAgreesWithComparingEachElement() {
        Random random = new Random(15);
        Query query = Query.prepare("UNWIND $values AS v RETURN v IN $list, any(e IN $list WHERE v = e)");
        for (int round = 0; round < 300; round++) {
            List<Object> list = new ArrayList<>();
            List<Object> values = new ArrayList<>(SCALARS);
            for (int i = 0; i < 40; i++) {
                values.add(value(random, 2));
            }
            // Few kinds in one list, or the most blurred hash would be the only one tried.
            for (int i = 0; i < 12; i++) {
                list.add(i < 1 + round % 6 ? values.get(random.nextInt(values.size())) : "filler" + i);
            }
            values.addAll(SCALARS);
            List<List<Object>> rows =
                    query.run(graph, Map.of("values", values, "list", list)).toList();
            for (int i = 0; i < rows.size(); i++) {
                assertThat(rows.get(i).get(0))
                        .as("%s IN %s", values.get(i), list)
                        .isEqualTo(rows.get(i).get(1));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UNWIND $ids AS i WITH i WHERE i + 1 IN $ids",
                "UNWIND $ids AS i WITH i WHERE i + 1.0 IN $ids + [null]",
                "UNWIND $ids AS i WITH i WHERE decimal(i + 1) IN range(1, 2000)",
                "UNWIND $ids AS i WITH i WHERE i + 1 IN [LITERALS]",
                "UNWIND $ids AS i WITH i WHERE i + 1 IN [LITERALS, 0.100000000000000000001]",
                "UNWIND $ids AS i WITH i WHERE [i + 1, 'a'] IN [x IN $ids | [x, 'a']]",
                "UNWIND $ids AS i WITH i WHERE duration({days: i + 1}) IN [x IN $ids | duration({days: x})]",
                "UNWIND $ids AS i WITH collect({n: i}) AS all UNWIND $ids AS i WITH * WHERE i + 1 IN [m IN all | m.n]"
            })
    void aListThatStaysTheSameIsNotSearchedForEachRow(String start) {
        List<Long> ids = LongStream.rangeClosed(1, 2000).boxed().toList();
        String literals = ids.stream().map(String::valueOf).collect(Collectors.joining(","));
        Query query = Query.prepare(start.replace("LITERALS", literals) + " RETURN count(*)");
        CountingMeter meter = new CountingMeter(100L * ids.size());
        List<List<Object>> rows =
                graph.read(tx -> query.run(meter.on(tx), Map.of("ids", ids)).toList());
        assertThat(rows).hasToString("[[1999]]");
    }

    @Test
    void searchesThatEndEarlyDoNotPayForAnIndex() {
        Query query = Query.prepare("UNWIND range(1, 50) AS i WITH i WHERE i IN range(1, 1000000) RETURN count(*)");
        List<List<Object>> rows =
                graph.read(tx -> query.run(new CountingMeter(10_000).on(tx)).toList());
        assertThat(rows).hasToString("[[50]]");
    }

    @Test
    void aListWhoseIndexWouldPassTheBudgetIsSearchedWithoutOne() {
        Map<String, ?> given = Map.of("ids", LongStream.range(0, 20_000).boxed().toList());
        Query query = Query.prepare("UNWIND range(-9, 0) AS i WITH i WHERE i IN $ids RETURN count(*)");
        assertThat(query.run(graph, given, tx -> tx.limit(Budget.UNLIMITED.withMaxMemoryBytes(100_000)))
                        .toList())
                .hasToString("[[1]]");
    }

    @Test
    void aListThatChangesIsSearchedAsItIsNow() {
        assertThat(run("UNWIND [20, 10] AS n UNWIND range(1, 30) AS i WITH * WHERE i IN range(1, n) RETURN count(*)"))
                .isEqualTo("[[30]]");
        assertThat(
                        run(
                                "UNWIND range(1, 20) AS i RETURN i AS key, 21 IN range(1, max(i) + 1) AS last ORDER BY last DESC LIMIT 2"))
                .isEqualTo("[[20, true], [1, false]]");
        assertThat(
                        run(
                                "CREATE (a:A {seen: range(1, 9)}) WITH a UNWIND [1, 2, 3, 4, 5, 10, 10] AS i "
                                        + "SET a.seen = CASE WHEN i IN a.seen THEN a.seen ELSE a.seen + i END RETURN max(size(a.seen))"))
                .isEqualTo("[[10]]");
    }

    private static Object value(Random random, int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(4)) {
            case 1, 2 -> Arrays.asList(value(random, depth - 1), 1L);
            case 3 -> Collections.singletonMap("k", value(random, depth - 1));
            default -> SCALARS.get(random.nextInt(SCALARS.size()));
        };
    }
}
