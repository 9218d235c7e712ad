package io.tidegraph.bench.internal.results;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Tidegraph against itself. Times and edges are per call, and the times are medians over alternating turns.
 *
 * @param timesFaster the median over the turns of the baseline's time over ours
 * @param spread the distance between the quartiles of those ratios, over their median
 */
public record Experiment(
        Kind kind,
        String subject,
        double micros,
        double baselineMicros,
        double edges,
        double baselineEdges,
        double timesFaster,
        double spread) {
    /** The two ways of working that an experiment compares. */
    public enum Kind {
        TIME_ORDER("Seeking by time against scanning whole runs, cold"),
        PATH_FILTERS("Path filters during expansion against afterwards"),
        HUB_DEGREE("A hub against an account of degree 100"),
        HUB_CORES("All cores against one, at a hub");

        final String title;

        Kind(String title) {
            this.title = title;
        }
    }

    /** From the mean times of turns that were taken in pairs. */
    public static Experiment of(
            Kind kind,
            String subject,
            List<Double> micros,
            List<Double> baselineMicros,
            double edges,
            double baselineEdges) {
        List<Double> ratios = IntStream.range(0, micros.size())
                .mapToObj(turn -> baselineMicros.get(turn) / micros.get(turn))
                .toList();
        return new Experiment(
                kind,
                subject,
                Figures.median(micros),
                Figures.median(baselineMicros),
                edges,
                baselineEdges,
                Figures.median(ratios),
                Figures.spread(ratios));
    }

    static FigureTable table(Kind kind, List<Experiment> all) {
        return new FigureTable(
                kind.title + ", in µs",
                List.of("subject", "time", "baseline's", "% time saved", "edges", "baseline's edges", "% edges saved"),
                all.stream()
                        .filter(one -> one.kind == kind)
                        .map(one -> FigureTable.row(
                                one.subject,
                                Figures.shown(one.micros),
                                Figures.shown(one.baselineMicros),
                                Figures.shown(100 * (1 - 1 / one.timesFaster)),
                                Figures.shown(one.edges),
                                Figures.shown(one.baselineEdges),
                                one.baselineEdges == 0
                                        ? null
                                        : Figures.shown(100 * (1 - one.edges / one.baselineEdges))))
                        .toList(),
                2);
    }
}
