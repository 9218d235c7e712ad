package io.tidegraph.bulkload.internal.ledger;

import io.tidegraph.bulkload.internal.csv.Chunker;
import io.tidegraph.bulkload.internal.csv.CsvFile;
import io.tidegraph.bulkload.internal.csv.CsvRows;
import io.tidegraph.bulkload.internal.message.InputException;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads a file again to find rows by their lines, in rising order. */
final class RowFinder implements AutoCloseable {
    private final CsvFile table;
    private @Nullable InputStream in;
    private @Nullable Chunker chunker;
    private @Nullable CsvRows rows;

    RowFinder(CsvFile table) {
        this.table = table;
    }

    CsvRows at(long line) {
        try {
            if (chunker == null) {
                in = table.file().open(count -> {});
                chunker = new Chunker(table, in);
            }
            while (rows == null || chunker.nextLine() <= line) {
                rows = chunker.next();
                if (rows == null) {
                    throw changed();
                }
            }
        } catch (IOException e) {
            throw table.file().unreadable(e);
        }
        while (rows.line() != line) {
            if (!rows.next()) {
                throw changed();
            }
        }
        return rows;
    }

    private InputException changed() {
        return new InputException(table.file().name() + " changed while it was being imported");
    }

    @Override
    public void close() {
        try {
            if (in != null) {
                in.close();
            }
        } catch (IOException e) {
            throw table.file().unreadable(e);
        }
    }
}
