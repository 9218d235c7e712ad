package io.tidegraph.bench.internal.curation;

import io.tidegraph.Graph;
import io.tidegraph.ReadTransaction;
import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.bench.internal.finbench.ReadCall;
import io.tidegraph.bench.internal.finbench.ReadParameters;
import io.tidegraph.bench.internal.finbench.Request;
import io.tidegraph.queries.finbench.FinBench;
import it.unimi.dsi.fastutil.longs.LongList;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** How much a read's cost varies over a set of parameters, as standard deviation over mean. */
public record Spread(double ofLatency, double ofEdges) {
    private static final int RANDOM_STARTS = 1000;
    private static final int MIN_PASSES = 3;

    /** Runs the set again and again for about this long, and takes each request's best time. */
    public static Spread of(Graph graph, List<Request> requests, Duration time) {
        FinBench finBench = FinBench.on(graph.schema());
        List<ReadCall> calls = requests.stream().map(ReadCall::of).toList();
        double[] nanos = new double[calls.size()];
        double[] edges = new double[calls.size()];
        Arrays.fill(nanos, Double.MAX_VALUE);
        long began = System.nanoTime();
        for (int pass = 0; pass < MIN_PASSES || System.nanoTime() - began < time.toNanos(); pass++) {
            for (int i = 0; i < nanos.length; i++) {
                long before = System.nanoTime();
                try (ReadTransaction tx = graph.beginRead()) {
                    calls.get(i).run(finBench, tx);
                    edges[i] = (double) tx.meter().edgesRead();
                }
                nanos[i] = Math.min(nanos[i], (double) (System.nanoTime() - before));
            }
        }
        return new Spread(variation(nanos), variation(edges));
    }

    /** Requests with the windows of a curated set, which must not be empty, but from random vertices. */
    public static List<Request> randomLike(Graph graph, List<Request> curated) {
        Operation read = curated.get(0).operation();
        return graph.read(tx -> {
            LongList vertices = Curator.sample(tx, ReadParameters.startType(read));
            List<Request> requests = new ArrayList<>();
            for (int i = 0; i < Math.min(RANDOM_STARTS, vertices.size()); i++) {
                Request model = curated.get(i % curated.size());
                requests.add(ReadParameters.around(
                        read,
                        tx.longKey(vertices.getLong(i)),
                        tx.longKey(vertices.getLong((i + 1) % vertices.size())),
                        model.integer("startTime"),
                        model.integer("endTime")));
            }
            return requests;
        });
    }

    static double variation(double[] values) {
        double mean = DoubleStream.of(values).average().orElse(0);
        double variance = DoubleStream.of(values)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0);
        return mean == 0 ? 0 : Math.sqrt(variance) / mean;
    }
}
