package io.tidegraph.bench.internal.results;

import static io.tidegraph.bench.internal.results.Figures.shown;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Two runs side by side. */
public final class Comparison {
    private static final List<String> SHOULD_MATCH =
            List.of("datasetSha256", "processor", "cores", "java", "heapBytes");

    private static final List<ServiceFigures.Gauge> COMPARED = List.of(
            ServiceFigures.Gauge.PER_SECOND,
            ServiceFigures.Gauge.SECONDS,
            ServiceFigures.Gauge.P999,
            ServiceFigures.Gauge.WRITTEN,
            ServiceFigures.Gauge.STORED);

    private Comparison() {}

    private record Key(String measure, String system, String operation, String unit) {}

    /** A row for each figure of either run. {@code gain} is above 1 where the second run is better. */
    public static FigureTable of(Results before, Results after) {
        Map<Key, Double> first = figures(before);
        Map<Key, Double> second = figures(after);
        Set<Key> keys = new LinkedHashSet<>(first.keySet());
        keys.addAll(second.keySet());
        List<List<@Nullable Object>> rows = new ArrayList<>();
        Map<Key, List<Double>> gains = new LinkedHashMap<>();
        for (Key key : keys) {
            Double was = first.get(key);
            Double is = second.get(key);
            Double gain = was == null || is == null ? null : key.unit().equals("per second") ? is / was : was / is;
            rows.add(row(key, was, is, gain));
            if (gain != null) {
                gains.computeIfAbsent(
                                new Key(key.measure(), key.system(), "geometric mean", ""), k -> new ArrayList<>())
                        .add(gain);
            }
        }
        gains.values().removeIf(all -> all.size() < 2);
        gains.forEach((key, all) -> rows.add(row(key, null, null, Figures.geometricMean(all))));
        return new FigureTable(
                "Comparison", List.of("measure", "system", "operation", "unit", "before", "after", "gain"), rows, 0);
    }

    /** What makes the two runs unlike. */
    public static List<String> warnings(Results before, Results after) {
        return SHOULD_MATCH.stream()
                .filter(key -> !String.valueOf(before.run().get(key))
                        .equals(String.valueOf(after.run().get(key))))
                .map(key -> "The runs differ in " + key + ": " + before.run().get(key) + " and "
                        + after.run().get(key))
                .toList();
    }

    private static List<@Nullable Object> row(Key key, @Nullable Double... figures) {
        List<@Nullable Object> row = FigureTable.row(key.measure(), key.system(), key.operation(), key.unit());
        for (Double figure : figures) {
            row.add(figure == null ? null : shown(figure));
        }
        return row;
    }

    private static Map<Key, Double> figures(Results results) {
        Map<Key, Double> figures = new LinkedHashMap<>();
        results.sections()
                .forEach((section, measurements) -> measurements.forEach(m -> {
                    String measure = (section.equals("measurements") ? "" : section + ": ") + m.circumstances();
                    boolean rate = m.workers() > 1;
                    figures.put(
                            new Key(measure, m.entrant(), m.operation(), rate ? "per second" : "µs"),
                            rate ? m.perSecond() : m.meanMicros());
                }));
        for (Results.Import load : results.imports()) {
            figures.put(new Key("import", load.system(), "", "s"), load.seconds());
            figures.put(new Key("size on disk", load.system(), "", "MB"), (double) load.bytesOnDisk() / 1e6);
        }
        results.firstAnswers()
                .forEach(start -> figures.put(
                        new Key("first answer", start.system() + " " + start.via(), start.operation(), "s"),
                        start.seconds()));
        for (ServiceFigures one : results.payments()) {
            for (ServiceFigures.Gauge gauge : COMPARED) {
                one.get(gauge)
                        .ifPresent(figure -> figures.put(
                                new Key("payments: " + gauge.key, one.system(), one.phase(), gauge.heading), figure));
            }
        }
        figures.values().removeIf(figure -> !(figure > 0));
        return figures;
    }
}
