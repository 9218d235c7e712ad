package io.tidegraph.bulkload.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tidegraph.bulkload.ImportException;
import io.tidegraph.bulkload.internal.csv.Encodings;
import io.tidegraph.bulkload.internal.csv.Rows;
import io.tidegraph.bulkload.internal.csv.Table;
import io.tidegraph.bulkload.internal.value.ColumnProfile;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What a pass over a whole file says about its encoding and its columns. */
public final class Survey {
    private final Table table;
    private final IntFunction<@Nullable ColumnProfile> emptyProfile;
    private final @Nullable ColumnProfile[] profiles;
    private long firstUtf8Line;
    private long firstOtherLine;
    private @Nullable Scan scan;

    private Survey(Table table, IntFunction<@Nullable ColumnProfile> emptyProfile) {
        this.table = table;
        this.emptyProfile = emptyProfile;
        this.profiles = new ColumnProfile[table.header().width()];
        for (int column = 0; column < profiles.length; column++) {
            profiles[column] = emptyProfile.apply(column);
        }
    }

    /** Reads the file. {@code emptyProfile} makes a profile for a column, or null if none is wanted. */
    public static Survey of(Table table, IntFunction<@Nullable ColumnProfile> emptyProfile, Job job, Phase phase) {
        Survey whole = new Survey(table, emptyProfile);
        whole.scan = Scan.of(table, job, phase, whole::ofPiece, whole::add);
        return whole;
    }

    public ColumnProfile profile(int column) {
        return requireNonNull(profiles[column]);
    }

    Scan scan() {
        return requireNonNull(scan);
    }

    /** The table with its encoding decided. */
    Table table(Job job) {
        if (table.syntax().encoding() != null) {
            return table;
        }
        if (firstOtherLine == 0) {
            return table.withEncoding(UTF_8);
        }
        String file = table.file().name();
        if (firstUtf8Line > 0) {
            throw new ImportException(file + " mixes encodings: line " + firstUtf8Line + " is UTF-8, but line "
                    + firstOtherLine + " is not. Give --encoding utf-8 or --encoding windows-1252");
        }
        job.note(file + " is read as Windows-1252, since line " + firstOtherLine
                + " is not UTF-8; --encoding can say otherwise");
        return table.withEncoding(Encodings.WINDOWS_1252);
    }

    private Survey ofPiece(Rows rows) {
        Survey piece = new Survey(table, emptyProfile);
        while (rows.next()) {
            piece.observe(rows);
        }
        return piece;
    }

    private void observe(Rows row) {
        if (table.syntax().encoding() == null && (firstUtf8Line == 0 || firstOtherLine == 0) && !row.isAscii()) {
            boolean utf8 = row.isUtf8();
            firstUtf8Line = utf8 && firstUtf8Line == 0 ? row.line() : firstUtf8Line;
            firstOtherLine = !utf8 && firstOtherLine == 0 ? row.line() : firstOtherLine;
        }
        if (table.misshapen(row) != null) {
            return;
        }
        for (int column = 0; column < profiles.length; column++) {
            ColumnProfile profile = profiles[column];
            String text = profile == null ? "" : Rows.strip(row.display(column));
            if (profile != null && !text.isEmpty()) {
                profile.observe(text, table.file().name(), row.line());
            }
        }
    }

    private void add(Survey later) {
        firstUtf8Line = firstUtf8Line == 0 ? later.firstUtf8Line : firstUtf8Line;
        firstOtherLine = firstOtherLine == 0 ? later.firstOtherLine : firstOtherLine;
        for (int column = 0; column < profiles.length; column++) {
            if (profiles[column] != null) {
                profile(column).add(later.profile(column));
            }
        }
    }
}
