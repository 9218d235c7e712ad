package io.tidegraph.queries.language;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Times as text. */
class TimeTextTest extends OnGraph {
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            datetime('2024-03-01T12:00Z')                ; 2024-03-01T12:00:00Z
            datetime('2024-03-01T12:00:00.500Z')         ; 2024-03-01T12:00:00.5Z
            datetime('2024-03-01T12:00[Europe/Berlin]')  ; 2024-03-01T12:00:00+01:00[Europe/Berlin]
            localdatetime('2024-03-01T00:00')            ; 2024-03-01T00:00:00
            time('12:00+01:00')                          ; 12:00:00+01:00
            localtime('12:00')                           ; 12:00:00
            localtime('12:00:00.000000010')              ; 12:00:00.00000001
            date('0024-03-01')                           ; 0024-03-01
            """)
    void everyConversionKeepsTheSeconds(String value, String text) {
        assertThat(run("WITH " + value + " AS t RETURN toString(t), toStringOrNull(t), toStringList([t])[0], '' + t"))
                .isEqualTo("[[" + String.join(", ", text, text, text, text) + "]]");
    }

    @Test
    void theTextsOfStoredTimesSort() {
        run("CREATE GRAPH TYPE {(:Sale {at TIMESTAMP})}; UNWIND [61000, 60000, 59000] AS at CREATE (:Sale {at: at})");
        assertThat(run("MATCH (s:Sale) RETURN toString(s.at) AS text ORDER BY text"))
                .isEqualTo("[[1970-01-01T00:00:59Z], [1970-01-01T00:01:00Z], [1970-01-01T00:01:01Z]]");
    }

    @Test
    void theManualsFormSortsAcrossZonesAndFractions() {
        assertThat(run("""
                        UNWIND ['12:00:00.5Z', '13:00+01:00', '07:00:00.25-05:00'] AS written
                        WITH datetime({datetime: datetime('2024-03-01T' + written), timezone: 'Z'}) AS t
                        RETURN left(toString(t), 19) + '.' + right('00000000' + t.nanosecond, 9) + 'Z' AS text ORDER BY text"""))
                .isEqualTo("[[2024-03-01T12:00:00.000000000Z], [2024-03-01T12:00:00.250000000Z],"
                        + " [2024-03-01T12:00:00.500000000Z]]");
    }
}
