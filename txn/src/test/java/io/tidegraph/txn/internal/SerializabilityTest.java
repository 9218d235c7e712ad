package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.Pipeline;
import io.tidegraph.PipelineOptions;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Transaction;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.txn.internal.model.Model;
import io.tidegraph.txn.internal.model.ReadSteps;
import io.tidegraph.txn.internal.model.Step;
import io.tidegraph.txn.internal.model.Wallets;
import io.tidegraph.txn.internal.model.WriteSteps;
import io.tidegraph.txn.internal.support.Tuning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Many threads run random transactions and note every answer. Replayed on the model one at a time, writers in commit
 * order and readers at their snapshot, each must get the same answers.
 */
@Tag(Scale.TAG)
class SerializabilityTest {
    private static final int THREADS = 16;
    private static final int PER_THREAD_AND_ROUND = 125;

    @TempDir
    Path directory;

    private final Model model = new Model();
    private long writers;

    private record Ran(long version, boolean wrote, List<Step> steps, List<Object> answers) {}

    @ParameterizedTest
    @MethodSource(Stores.SPREAD)
    void everyHistoryIsSerial(Engine engine, Format format) {
        int rounds = Scale.of(3, 500);
        try (Graph graph = open(engine, Tuning.TINY.withFormat(format))) {
            for (int round = 0; round < rounds; round++) {
                assertThat(firstAnomaly(graph, round))
                        .as("seed %d, round %d", Scale.SEED, round)
                        .isEmpty();
            }
            assertThat(graph.check().problems()).isEmpty();
            assertThat(graph.metrics().conflicts()).isPositive();
            assertThat(graph.metrics().cacheHits()).isPositive();
            Scale.report(
                    engine + " " + format,
                    "%,d concurrent transactions, of which %,d wrote; %,d conflicts; no anomaly",
                    rounds * THREADS * PER_THREAD_AND_ROUND,
                    writers,
                    graph.metrics().conflicts());
        }
    }

    @ParameterizedTest
    @EnumSource(Format.class)
    void withoutValidationTheCheckerFindsAnAnomaly(Format format) {
        try (Graph graph = open(Engine.LMDB, Tuning.TINY.withFormat(format).withoutValidation())) {
            assertThat(firstAnomaly(graph, 0)).isPresent();
        } catch (CompletionException failed) {
            // Two deletions of one edge damage a layer, which a fold may notice first.
            assertThat(failed).hasMessageContaining("from a run that lacks it");
        }
    }

    private Graph open(Engine engine, Tuning tuning) {
        Graph graph = StoreGraph.open(directory, GraphOptions.defaults().withEngine(engine), tuning);
        Wallets.declare(graph);
        return graph;
    }

    private Optional<String> firstAnomaly(Graph graph, int round) {
        Queue<Ran> history = new ConcurrentLinkedQueue<>();
        Parallel.run(THREADS, thread -> {
            Random random = new Random(Scale.SEED + (long) round * THREADS + thread);
            Wallets values = new Wallets(random, 24);
            // One thread feeds a pipeline, whose transactions must fit into the same order.
            try (Pipeline pipeline =
                    thread == 0 ? graph.pipeline(PipelineOptions.defaults().withMaxGroupSize(4)) : null) {
                for (int i = 0; i < PER_THREAD_AND_ROUND; i++) {
                    boolean readOnly = pipeline == null && random.nextInt(4) == 0;
                    runOne(graph, pipeline, steps(random, values, readOnly), readOnly, history);
                }
            }
        });
        List<Ran> ordered = new ArrayList<>(history);
        ordered.sort(Comparator.comparingLong(Ran::version).thenComparing(ran -> !ran.wrote()));
        ordered.add(graph.read(tx -> {
            List<Step> all = List.of(ReadSteps.everything());
            return new Ran(tx.version(), false, all, answers(all, tx));
        }));
        return ordered.stream().flatMap(ran -> replay(ran).stream()).findFirst();
    }

    private static List<Step> steps(Random random, Wallets values, boolean readOnly) {
        List<Step> steps = new ArrayList<>();
        IntStream.range(0, random.nextInt(3) + (readOnly ? 3 : 0))
                .forEach(i -> steps.add(new ReadSteps(values).next()));
        IntStream.range(0, readOnly ? 0 : 1 + random.nextInt(3)).forEach(i -> steps.add(new WriteSteps(values).next()));
        Collections.shuffle(steps, random);
        return steps;
    }

    private static void runOne(Graph graph, Pipeline pipeline, List<Step> steps, boolean readOnly, Queue<Ran> history) {
        Function<Transaction, Boolean> body = tx -> {
            List<Object> answers = answers(steps, tx);
            if (pipeline != null) {
                // A write of its own gives each member a version, and so a place in the order.
                tx.catalog().put("pipeline", "ran", "");
            }
            long snapshot = tx.version();
            tx.afterCommit(version -> history.add(new Ran(version, version != snapshot, steps, answers)));
            return true;
        };
        if (readOnly) {
            history.add(graph.read(tx -> new Ran(tx.version(), false, steps, answers(steps, tx))));
        } else if (pipeline != null) {
            pipeline.submit(body);
        } else {
            graph.write(body);
        }
    }

    private static List<Object> answers(List<Step> steps, ReadTransaction tx) {
        List<Object> answers = new ArrayList<>();
        for (Step step : steps) {
            try {
                answers.add(step.run(tx));
            } catch (RuntimeException | AssertionError e) {
                answers.add(e);
            }
        }
        return answers;
    }

    private Optional<String> replay(Ran ran) {
        writers += ran.wrote() ? 1 : 0;
        for (int i = 0; i < ran.steps().size(); i++) {
            Object expected = ran.steps().get(i).expect(model);
            if (!expected.equals(ran.answers().get(i))) {
                return Optional.of("At version " + ran.version() + ", '"
                        + ran.steps().get(i).name() + "' gave " + ran.answers().get(i) + " in place of " + expected);
            }
        }
        return Optional.empty();
    }
}
