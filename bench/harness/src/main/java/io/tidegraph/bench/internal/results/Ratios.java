package io.tidegraph.bench.internal.results;

import io.tidegraph.bench.internal.results.Results.Target;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;

/** Sets a run against the project's goals, which are about FinBench. A goal that the run did not touch is left out. */
final class Ratios {
    private static final int READS = 18;
    private static final int MULTI_HOP_READS = 5;
    private static final int WRITES = 5;
    private static final int CLIENTS = 16;

    private final Results results;
    private final List<Target> targets = new ArrayList<>();

    private Ratios(Results results) {
        this.results = results;
    }

    static List<Target> of(Results results) {
        Ratios all = new Ratios(results);
        if ("FinBench".equals(results.run().get("workload"))) {
            all.reads();
            all.processes();
            all.concurrency();
            all.hub();
        }
        return all.targets;
    }

    private void reads() {
        for (String set : List.of("official", "wide")) {
            List<Measurement> hot = hot(results.measurements(), set, 1);
            add(
                    "Hot reads by API against Cypher, " + set,
                    "20 times faster, none under 5",
                    Duel.API.ratios(hot),
                    READS,
                    r -> r >= 20,
                    r -> r >= 5);
            add(
                    "Hot reads by language against Cypher, " + set,
                    "3 times faster, none slower",
                    Duel.LANGUAGE.ratios(hot),
                    READS,
                    r -> r >= 3,
                    r -> r >= 1);
        }
        List<Measurement> wide = hot(results.measurements(), "wide", 1);
        add(
                "Multi-hop reads against the arrays, wide",
                "each within 2 times",
                Duel.ARRAYS.ratios(wide),
                MULTI_HOP_READS,
                Targets::any,
                r -> r <= 2);
        add(
                "Multi-hop reads against Neo4j's Java API, wide",
                "each 5 times faster",
                Duel.JAVA_API.ratios(wide),
                MULTI_HOP_READS,
                Targets::any,
                r -> r >= 5);
        for (String set : List.of("official", "wide")) {
            List<Measurement> small = Duel.of(Duel.LMDB_API, hot(results.smallHeap(), set, 1));
            if (!small.isEmpty()) {
                add(
                        "Slowdown with a heap of " + (small.get(0).heapBytes() >> 20) + " MiB, " + set,
                        "every read completes",
                        Duel.ratios(Duel.of(Duel.LMDB_API, hot(results.measurements(), set, 1)), small),
                        READS,
                        Targets::any,
                        Targets::any);
            }
        }
        add(
                "Cycles in the whole graph against Cypher",
                "10 times faster",
                Duel.LANGUAGE.ratios(results.analytics()),
                1,
                r -> r >= 10,
                Targets::any);
    }

    private void processes() {
        Map<String, Double> starts = new HashMap<>();
        results.firstAnswers().forEach(start -> starts.put(start.system() + " " + start.via(), start.seconds()));
        for (Duel duel : List.of(Duel.API, Duel.LANGUAGE)) {
            Double ours = starts.get(duel.faster());
            Double theirs = starts.get(duel.slower());
            if (ours != null && theirs != null) {
                targets.add(new Target(
                        "Start to first answer, " + duel.title(),
                        "10 times faster",
                        theirs / ours,
                        Figures.shown(ours) + " s against " + Figures.shown(theirs),
                        theirs / ours >= 10));
            }
        }
        Map<String, Results.Import> imports = new HashMap<>();
        results.imports().forEach(load -> imports.put(load.system(), load));
        Results.Import ours = imports.get("tidegraph-lmdb");
        Results.Import theirs = imports.get("neo4j");
        if (ours != null && theirs != null) {
            double speed = theirs.seconds() / ours.seconds();
            double size = (double) theirs.bytesOnDisk() / (double) ours.bytesOnDisk();
            targets.add(new Target(
                    "Import against Neo4j's importer",
                    "3 times faster",
                    speed,
                    Figures.shown(ours.seconds()) + " s against " + Figures.shown(theirs.seconds()),
                    speed >= 3));
            targets.add(new Target(
                    "Neo4j's store over Tidegraph's",
                    "above 1",
                    size,
                    Figures.megabytes(ours.bytesOnDisk()) + " MB against " + Figures.megabytes(theirs.bytesOnDisk()),
                    size > 1));
        }
    }

    private void concurrency() {
        List<Measurement> writes =
                results.writes().stream().filter(m -> m.workers() == CLIENTS).toList();
        add(
                "Durable writes on RocksDB against Neo4j, 16 clients",
                "each 2 times the rate",
                Duel.ROCKSDB.ratios(writes),
                WRITES,
                Targets::any,
                r -> r >= 2);
        add(
                "Durable writes on LMDB against Neo4j, 16 clients",
                "none slower",
                Duel.API.ratios(writes),
                WRITES,
                Targets::any,
                r -> r >= 1);
        for (String set : List.of("official", "wide")) {
            Map<String, Double> gains = Duel.ratios(
                    Duel.of(Duel.LMDB_API, hot(results.sweeps(), set, 2)),
                    Duel.of(Duel.LMDB_API, hot(results.sweeps(), set, 1)));
            add("Reads on two threads against one, " + set, "1.8 times", gains, READS, r -> r >= 1.8, Targets::any);
        }
    }

    private void hub() {
        Map<String, Double> costs = new LinkedHashMap<>();
        Map<String, Double> gains = new LinkedHashMap<>();
        for (Experiment experiment : results.experiments()) {
            if (experiment.kind() == Experiment.Kind.HUB_DEGREE) {
                costs.put(experiment.subject(), 1 / experiment.timesFaster());
            } else if (experiment.kind() == Experiment.Kind.HUB_CORES) {
                gains.put(experiment.subject(), experiment.timesFaster());
            }
        }
        add("Cost at degree one million against 100", "each within 2 times", costs, 2, Targets::any, r -> r <= 2);
        add("All cores against one at such a hub", "each 1.6 times faster", gains, 2, Targets::any, r -> r >= 1.6);
    }

    private void add(
            String measure,
            String goal,
            Map<String, Double> ratios,
            int expected,
            DoublePredicate ofMean,
            DoublePredicate ofEach) {
        if (ratios.isEmpty()) {
            return;
        }
        double mean = Figures.geometricMean(ratios.values());
        Map.Entry<String, Double> lowest = Collections.min(ratios.entrySet(), Map.Entry.comparingByValue());
        Map.Entry<String, Double> highest = Collections.max(ratios.entrySet(), Map.Entry.comparingByValue());
        String range = "%s (%s) to %s (%s)"
                .formatted(
                        Figures.shown(lowest.getValue()),
                        lowest.getKey(),
                        Figures.shown(highest.getValue()),
                        highest.getKey());
        boolean whole = ratios.size() >= expected;
        boolean met = ofMean.test(mean) && ratios.values().stream().allMatch(ofEach::test);
        targets.add(new Target(
                measure,
                goal,
                mean,
                whole ? range : range + ", only " + ratios.size() + " of " + expected,
                whole ? met : null));
    }

    private static boolean any(double ratio) {
        return true;
    }

    private static List<Measurement> hot(List<Measurement> all, String parameters, int workers) {
        return all.stream()
                .filter(m -> m.condition().equals("hot") && m.workload().equals("isolated"))
                .filter(m -> m.parameters().equals(parameters) && m.workers() == workers)
                .toList();
    }
}
