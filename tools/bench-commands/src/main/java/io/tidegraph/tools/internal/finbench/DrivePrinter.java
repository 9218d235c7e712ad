package io.tidegraph.tools.internal.finbench;

import io.tidegraph.bench.internal.drive.MaxSearch;
import io.tidegraph.bench.internal.drive.RunReport;
import io.tidegraph.queries.finbench.Outcome;
import io.tidegraph.tools.internal.command.Console;
import io.tidegraph.tools.internal.command.ProgressDisplay;
import io.tidegraph.tools.internal.output.OutputFormat;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Prints what {@code finbench drive} found. */
final class DrivePrinter {
    private static final List<String> COLUMNS =
            List.of("operation", "count", "meanMicros", "p50Micros", "p95Micros", "p99Micros", "maxMicros");

    private final Console console;
    private final OutputFormat format;
    private final ProgressDisplay display;
    private final List<Map<String, Object>> trials = new ArrayList<>();

    DrivePrinter(Console console, OutputFormat format, ProgressDisplay display) {
        this.console = console;
        this.format = format;
        this.display = display;
    }

    void recorded(long operations, long wanted) throws IOException {
        display.close();
        if (operations < wanted) {
            console.say("The update stream ran out.");
        }
        format.report(console.out(), Map.of("recorded", operations));
    }

    void trial(RunReport report) {
        display.close();
        trials.add(summary(report));
        console.say(sentence(report));
    }

    /** Returns whether any rate passed. */
    boolean search(MaxSearch search) throws IOException {
        if (!search.settled()) {
            console.say("The update stream ran out before the search ended, so the maximum may be higher."
                    + " Use a larger dataset, a shorter --duration or a closer --rate.");
        }
        if (search.best().isEmpty()) {
            console.say("tidegraph: no rate passed");
            return false;
        }
        print(
                search.best().get(),
                Map.of("search", new TreeMap<>(Map.of("settled", search.settled(), "trials", trials))));
        return true;
    }

    /** Returns whether the run passed. */
    boolean run(RunReport report) throws IOException {
        display.close();
        if (report.ranOut()) {
            console.say("The update stream ran out after " + seconds(report.elapsed()) + " s of measurement.");
        }
        print(report, Map.of());
        if (!report.passed()) {
            console.say("tidegraph: "
                    + (report.ranOut() && report.operations() == 0
                            ? "nothing was measured; lower --rate or --warm-up"
                            : "under 95% of the operations ended within a second of their due time"));
        }
        return report.passed();
    }

    private void print(RunReport report, Map<String, ?> more) throws IOException {
        List<List<Object>> rows =
                report.latencies().stream().map(DrivePrinter::row).toList();
        Map<String, Object> document = summary(report);
        document.put("latencies", rows.stream().map(DrivePrinter::labelled).toList());
        document.putAll(more);
        format.report(console.out(), document, COLUMNS, rows);
        if (format == OutputFormat.TABLE) {
            console.out().append('\n').append(sentence(report)).append('\n').flush();
        } else if (format == OutputFormat.CSV) {
            console.say(sentence(report));
        }
    }

    private static Map<String, Object> summary(RunReport report) {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("passed", report.passed());
        summary.put("throughput", Math.round(report.throughput()));
        summary.put("onTime", BigDecimal.valueOf(report.shareOnTime()).setScale(4, RoundingMode.DOWN));
        summary.put("rate", BigDecimal.valueOf(report.rate()).setScale(2, RoundingMode.HALF_UP));
        summary.put("compression", report.compression());
        summary.put("seconds", seconds(report.elapsed()));
        summary.put("operations", report.operations());
        for (Outcome outcome : Outcome.values()) {
            summary.put(
                    outcome.name().toLowerCase(Locale.ROOT), report.outcomes().getOrDefault(outcome, 0L));
        }
        summary.put("conflicts", report.conflicts());
        summary.put("streamRanOut", report.ranOut());
        report.appended().ifPresent(appended -> {
            summary.put("appendedRows", appended.rows());
            summary.put("appendSeconds", seconds(appended.elapsed()));
        });
        return summary;
    }

    private static String sentence(RunReport report) {
        return String.format(
                        Locale.ROOT,
                        "%s at %,.0f updates/s: %,.0f operations/s, %.2f%% on time; %,d reads, %,d updates"
                                + " and %,d conflicts in %s s.",
                        report.passed() ? "Passed" : "Failed",
                        report.rate(),
                        report.throughput(),
                        Math.floor(1e4 * report.shareOnTime()) / 100,
                        report.operations() - report.updates(),
                        report.updates(),
                        report.conflicts(),
                        seconds(report.elapsed()))
                + report.appended()
                        .map(load -> " Appended " + load.rows() + " rows in " + seconds(load.elapsed()) + " s.")
                        .orElse("");
    }

    private static List<Object> row(RunReport.Latency latency) {
        List<Object> row = new ArrayList<>(List.of(latency.operation().name(), latency.count()));
        LongStream.of(latency.mean(), latency.p50(), latency.p95(), latency.p99(), latency.max())
                .forEach(nanos -> row.add(BigDecimal.valueOf(nanos / 100, 1)));
        return row;
    }

    private static Map<String, Object> labelled(List<Object> row) {
        Map<String, Object> labelled = new LinkedHashMap<>();
        IntStream.range(0, row.size()).forEach(i -> labelled.put(COLUMNS.get(i), row.get(i)));
        return labelled;
    }

    private static BigDecimal seconds(Duration elapsed) {
        return BigDecimal.valueOf(elapsed.toMillis(), 3);
    }
}
