package io.tidegraph.tools.internal.files;

import io.tidegraph.bulkload.ImportReport;
import io.tidegraph.tools.internal.command.Console;
import io.tidegraph.tools.internal.command.TypeCounts;
import io.tidegraph.tools.internal.output.OutputFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Prints an import's result to standard output, and what the user should know about it to standard error. */
record ImportSummary(ImportReport report, boolean dryRun) {
    void print(Console console, OutputFormat format) throws IOException {
        report.notes().forEach(note -> console.say("Note: " + note + "."));
        report.badRows().forEach(row -> console.say("Bad row: " + row));
        for (ImportReport.FileCounts file : report.files()) {
            if (file.skipped() > 0) {
                console.say(
                        "Skipped " + file.skipped() + " edges of " + file.file() + " with an end that no file lists.");
            }
        }
        console.say((dryRun ? "Dry run, nothing written. " : "") + report.read() + " rows read = " + report.loaded()
                + " loaded + " + report.rejected() + " rejected + " + report.alreadyPresent() + " already present"
                + (report.skipped() > 0 ? " + " + report.skipped() + " skipped." : "."));
        if (report.rejected() > 0 && !dryRun) {
            console.say("The rejected rows and their reasons are in "
                    + report.rejectFiles().stream().map(Path::toString).collect(Collectors.joining(", ")) + ".");
        }
        if (dryRun && format == OutputFormat.TABLE && !report.mapping().isEmpty()) {
            console.out().append(report.mapping()).flush();
        } else {
            new TypeCounts(report.vertices(), report.edges()).print(console, format, details());
        }
    }

    private Map<String, Object> details() {
        Map<String, Object> details =
                rows(report.read(), report.loaded(), report.rejected(), report.alreadyPresent(), report.skipped());
        details.put("files", report.files().stream().map(ImportSummary::details).toList());
        details.put("notes", report.notes());
        if (dryRun) {
            details.put("mapping", report.mapping());
        }
        return details;
    }

    private static Map<String, Object> details(ImportReport.FileCounts file) {
        Map<String, Object> details = new LinkedHashMap<>(Map.of("file", file.file()));
        details.put("type", file.type());
        details.putAll(rows(file.read(), file.loaded(), file.rejected(), file.alreadyPresent(), file.skipped()));
        return details;
    }

    private static Map<String, Object> rows(long read, long loaded, long rejected, long alreadyPresent, long skipped) {
        Map<String, Object> rows = new LinkedHashMap<>();
        rows.put("read", read);
        rows.put("loaded", loaded);
        rows.put("rejected", rejected);
        rows.put("alreadyPresent", alreadyPresent);
        rows.put("skipped", skipped);
        return rows;
    }
}
