package io.tidegraph.bulkload;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.bulkload.internal.job.ImportJob;
import io.tidegraph.bulkload.internal.notes.KeyNotes;
import io.tidegraph.bulkload.internal.notes.StoreSample;
import io.tidegraph.bulkload.internal.sort.Scratch;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Notes on data that loads, and yet would mislead a search. */
class DataNotesTest extends Workbench {
    private static final String HEADER = "from;to;paid;currency\n";

    private Payments rows(String rows) {
        return payments(HEADER + rows.replace('~', '\n')).amount("paid").currency("currency");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0xAbC;b;1;EUR~b;0xabc;1;EUR                | case or spaces | '0xAbC' and '0xabc'
            XX12 34;XX1234;1;EUR                       | case or spaces | 'XX1234'
            a\u00a0b;ab;1;EUR                          | case or spaces | 'ab'
            0071;71;1;EUR                              | leading zeros  | '0071'
            4.00012E+15;b;1;EUR                        | spreadsheet    | '4.00012E+15'
            a;4,00012E+15;1;EUR                        | spreadsheet    | '4,00012E+15'
            a;#NAME?;1;EUR                             | spreadsheet    | '#NAME?'
            a;12345.0;1;EUR                            | spreadsheet    | '12345.0'
            123456789012345000;223456789012345000;1;EUR | 15 digits     | '123456789012345000'
            a;b;1;EUR~b;c;1;eur                        | Currencies     | 'EUR', 'eur'
            a;b;1;EUR~b;c;-1;EUR                       | both signs     | line 3
            """)
    void eachHazardGetsOneNote(String rows, String kind, String example) {
        assertThat(load(rows(rows)).notes()).singleElement().asString().contains(kind, example);
    }

    @Test
    void aCleanFileGetsNone() {
        String clean =
                "800060E60;1E5;1;EUR~4000123412341230;4000123412341231;0;USD~a.b@c.d;10.0.0.1;2;EUR~0071;#12;3;EUR";
        assertThat(load(rows(clean)).notes()).isEmpty();
        assertThat(append(rows(clean + "~x;y;1;CHF")).notes()).isEmpty();
    }

    @Test
    void ruinedIdsAndMissingAmountsAreNoted() {
        assertThat(load(payments("from,to,ref\na,b,1.2E+17\n").id("ref")).notes())
                .hasSize(2)
                .anyMatch(note -> note.contains("Ids look ruined"))
                .anyMatch(note -> note.contains("no amounts") && note.contains("--amount"));
    }

    @Test
    void anAppendIsComparedWithTheStoreButOldTwinsAreNotRepeated() {
        load(rows("Ash;ASH;1;EUR~Elm Ltd;b;1;EUR"));
        assertThat(append(rows("Ash;elmltd;1;Eur")).notes())
                .hasSize(2)
                .anyMatch(note -> note.contains("'elmltd' and 'Elm Ltd'") && !note.contains("Ash"))
                .anyMatch(note -> note.contains("'EUR', 'Eur'"));
    }

    @Test
    void twinsAreFoundAmongMoreKeysThanFitInMemory() {
        String many = IntStream.range(0, 30_000)
                .mapToObj(i -> "payer" + i + ";payee" + i + ";1;EUR~")
                .collect(Collectors.joining());
        assertThat(load(Importer.create().memoryBytes(1 << 20), rows(many + "PAYER7;x;1;EUR"))
                        .notes())
                .singleElement()
                .asString()
                .contains("'PAYER7'", "'payer7'");
    }

    @Test
    void aStoreTooLargeToReadIsAskedForTheUsualSpellings() {
        StoreSample large = new StoreSample() {
            @Override
            public boolean forEachKey(String type, long limit, Consumer<Object> visitor) {
                return false;
            }

            @Override
            public boolean hasKey(String type, Object key) {
                return key.equals("XX12 3456 78");
            }
        };
        try (ImportJob job = new ImportJob(1 << 20, 1, Scratch.within(folder), progress -> {})) {
            KeyNotes notes = new KeyNotes(job, large);
            notes.add("Account", "xx12345678", true);
            notes.report();
            assertThat(job.notes()).singleElement().asString().contains("'xx12345678' and 'XX12 3456 78'");
        }
    }
}
