package io.tidegraph.bulkload;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.TimeAxis;
import io.tidegraph.ValueType;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables below, {@code ~} separates the cells of one column. */
class ColumnFormsTest extends Workbench {
    private Payments withColumn(String cells, String settings) {
        Payments payments = payments("from;to;x\n"
                + Stream.of(cells.split("~")).map(cell -> "a;b;" + cell + "\n").collect(Collectors.joining()));
        for (String setting : settings == null ? new String[0] : settings.split("~")) {
            payments.set("x", setting.split("=")[0], setting.split("=")[1]);
        }
        return payments;
    }

    private String joined(String property) {
        return column(property).stream().map(String::valueOf).collect(Collectors.joining("~"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            12.50~7~-0.001                  |               | 12.50~7~-0.001
            1,234~5,5                       |               | 1.234~5.5
            1,234~1,234,567                 |               | 1234~1234567
            1.234~2.345,67                  |               | 1234~2345.67
            1,234                           | decimal=point | 1234
            1,234                           | decimal=comma | 1.234
            0,125                           |               | 0.125
            1 234,5~1\u00a0000~2\u202f000   |               | 1234.5~1000~2000
            1'234.50~12,34,567.00           |               | 1234.50~1234567.00
            1.5E3~2e-2~1E+2                 |               | 1500~0.02~100
            (12.50)~12.50-~\u22123~+4       |               | -12.50~-12.50~-3~4
            32000000000000000000.000000001  |               | 32000000000000000000.000000001
            """)
    void amountsAreExact(String cells, String settings, String expected) {
        load(withColumn(cells, settings).amount("x"));
        assertThat(joined("amount")).isEqualTo(expected);
        assertThat(column("amount")).hasOnlyElementsOfType(BigDecimal.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-03-04T10:00:00.1234567+05:30      |                    | 2024-03-04T04:30:00.123456Z
            2024-03-04 10:00:00.06~2024/3/4 9:05   |                    | 2024-03-04T10:00:00.060Z~2024-03-04T09:05:00Z
            2024-03-04 10:00 -0100~2024-03-04      |                    | 2024-03-04T11:00:00Z~2024-03-04T00:00:00Z
            03/04/2024~13/04/2024                  |                    | 2024-04-03T00:00:00Z~2024-04-13T00:00:00Z
            3/4/2024 12:05 AM~4/13/2024 12:05 pm   |                    | 2024-03-04T00:05:00Z~2024-04-13T12:05:00Z
            03.04.24                               | date-order=dmy     | 2024-04-03T00:00:00Z
            31 Jan 2024~Sept 1st, 2024 3 PM UTC    |                    | 2024-01-31T00:00:00Z~2024-09-01T15:00:00Z
            Mon, 04 Mar 2024 10:00:00 GMT~4-MAR-24 |                    | 2024-03-04T10:00:00Z~2024-03-04T00:00:00Z
            2024-07-01 12:00~2024-01-01 12:00Z     | zone=Europe/Berlin | 2024-07-01T10:00:00Z~2024-01-01T12:00:00Z
            2024-10-27 02:30       | zone=Europe/Berlin~overlap=later   | 2024-10-27T01:30:00Z
            1683029999~1683029999.25               |                    | 2023-05-02T12:19:59Z~2023-05-02T12:19:59.250Z
            1683029999001                          |                    | 2023-05-02T12:19:59.001Z
            1683029999000001                       |                    | 2023-05-02T12:19:59.000001Z
            1683029999000001999                    |                    | 2023-05-02T12:19:59.000001Z
            -1~86400                               | unit=s             | 1969-12-31T23:59:59Z~1970-01-02T00:00:00Z
            45365.3958333333                       | unit=serial        | 2024-03-14T09:30:00Z
            20240131                               | pattern=yyyyMMdd   | 2024-01-31T00:00:00Z
            1~149~17173049                         |                    | 1~149~17173049
            2024-03-04                             | type=date          | 2024-03-04
            """)
    void timesAreReadInEveryCommonSpelling(String cells, String settings, String expected) {
        load(withColumn(cells, settings).time("x"));
        assertThat(joined("timestamp")).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            amount | 1,234~5                      |                    | --decimal
            amount | 1.234~5                      |                    | --decimal
            amount | 1.5~2.5~2,5~1,234            |                    | '2,5'
            amount | 1.5~2.5~2,5                  |                    | line 4
            amount | 1~NaN                        |                    | 'NaN'
            amount | 1.0~12,34.5                  |                    | line 3
            amount | 1e999999999                  |                    | line 2
            spare  | 03/04/2024                   |                    | --date-order
            time   | 03/04/2024~01/01/2024        |                    | --date-order
            time   | 13/04/2024~04/13/2024~1/2/24 |                    | --date-order
            time   | 14/03/24                     |                    | --date-order
            time   | 20240131                     |                    | --time-format
            time   | 45365~45366                  |                    | --time-unit serial
            time   | 1683029999~1683029999000     |                    | --time-unit
            time   | March 2024~April 2024        |                    | line 2
            time   | 2023-02-29                   |                    | line 2
            time   | 2024-01-01 13:00 PM          |                    | line 2
            time   | 2024-01-01 10:00 CET         |                    | line 2
            time   | 30.02.2024                   | pattern=dd.MM.yyyy | dd.MM.yyyy
            time   | 2024 1 1 09:30       | pattern=yyyy M d hh:mm     | line 2
            time   | 2024-10-27 02:30             | zone=Europe/Berlin | --overlap
            time   | 2024-03-31 02:30             | zone=Europe/Berlin | exactly once
            """)
    void whatIsAmbiguousOrWrongStops(String role, String cells, String settings, String hint) {
        Payments payments = withColumn(cells, settings);
        assertRefused(
                role.equals("time") ? payments.time("x") : role.equals("amount") ? payments.amount("x") : payments,
                "'x'",
                hint);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1~-2                         | INTEGER   | 1~-2
            1~2.50~1e-05                 | DECIMAL   | 1~2.50~0.00001
            1~32000000000000000000       | DECIMAL   | 1~32000000000000000000
            TRUE~false                   | BOOLEAN   | true~false
            13/04/2024~03/04/2024        | DATE      | 2024-04-13~2024-04-03
            2024-04-13~2024-04-13 10:00  | TIMESTAMP | 2024-04-13T00:00:00Z~2024-04-13T10:00:00Z
            0071~71                      | STRING    | 0071~71
            800060E60~1                  | STRING    | 800060E60~1
            +4912345~1                   | STRING    | +4912345~1
            123 456 789                  | STRING    | 123 456 789
            12-03-45                     | STRING    | 12-03-45
            March 2024~Jan 1999          | STRING    | March 2024~Jan 1999
            1,234~n/a                    | STRING    | 1,234~n/a
            """)
    void aSpareColumnGetsTheTypeThatLosesNothing(String cells, ValueType type, String expected) {
        load(withColumn(cells, null));
        ValueType found =
                read(tx -> tx.schema().edgeType("transfer").property("x").type());
        assertThat(found).isEqualTo(type);
        assertThat(joined("x")).isEqualTo(expected);
    }

    @Test
    void theLastRowCanSettleTheWholeColumn() {
        load(payments("from;to;when;sum\n" + "a;b;03/04/2024;1.234\n".repeat(30_000) + "a;b;25/04/2024;0,5\n")
                .time("when")
                .amount("sum"));
        assertThat(edges().get(0))
                .containsEntry("timestamp", Instant.parse("2024-04-03T00:00:00Z"))
                .containsEntry("amount", new BigDecimal("1234"));
    }

    @Test
    void stepsCanHaveAUnitAndAnOrigin() {
        load(withColumn("1~2", "unit=1h~origin=2024-01-01").time("x"));
        TimeAxis axis = read(tx -> tx.schema().edgeType("transfer").timeAxis());
        assertThat(axis).isEqualTo(TimeAxis.steps(Duration.ofHours(1), Instant.parse("2024-01-01T00:00:00Z")));
    }

    @Test
    void betweenCommasAPointIsADecimalMarkAndTheReportSaysSo() {
        ImportReport report = load(payments("from,to,x\na,b,1.234\n").amount("x"));
        assertThat(column("amount")).containsExactly(new BigDecimal("1.234"));
        assertThat(report.notes()).singleElement().asString().contains("--decimal comma");
        assertRefused(payments("from,to,x\na,b,\"1,234\"\n").amount("x"), "--decimal");
    }
}
