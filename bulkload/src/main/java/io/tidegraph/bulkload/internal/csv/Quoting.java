package io.tidegraph.bulkload.internal.csv;

import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;

/** Writers that quote cells, and otherwise leave their text exactly as it is. */
public final class Quoting {
    private Quoting() {}

    /** A writer for {@link CsvWriter#writeRowToString}. Unless it quotes all cells, it quotes those that need it. */
    public static CsvWriter writer(char delimiter, boolean quotesAll) {
        CsvWriterSettings settings = new CsvWriterSettings();
        settings.getFormat().setDelimiter(delimiter);
        settings.getFormat().setLineSeparator("\n");
        settings.setQuoteAllFields(quotesAll);
        settings.setQuotationTriggers('"', '\r');
        settings.trimValues(false);
        settings.setSkipEmptyLines(false);
        return new CsvWriter(settings);
    }
}
