package io.tidegraph.bench.internal.harness;

import io.tidegraph.bench.internal.systems.Entrant;
import io.tidegraph.bench.internal.workloads.FinBenchWorkload;
import io.tidegraph.bench.internal.workloads.Read;
import java.time.Duration;
import java.util.List;

/** Searches the whole graph for cycles of up to six transfers in rising time within 30 days. */
final class Cycles {
    /** A search takes seconds on some systems, so turns are long and few. */
    private static final Duration TURN = Duration.ofSeconds(1);

    private static final int MAX_ROUNDS = 3;

    private Cycles() {}

    static void measure(Run whole, List<Entrant> entrants) {
        Read search = FinBenchWorkload.cycles();
        Run run = new Run(
                whole.site(),
                whole.selection(),
                whole.effort().withTurns(TURN, MAX_ROUNDS),
                whole.results(),
                whole.log());
        run.log().accept("Searching for cycles");
        List<Entrant> able = entrants.stream()
                .filter(entrant ->
                        entrant.runs(search.statement()) && !entrant.contender().isRemote())
                .toList();
        try (Field field = new Field(run, able)) {
            HotReads hot = HotReads.warmed(run, field.runners, List.of(search));
            run.results().analytics().addAll(hot.measure(search, List.of(1), entrant -> true));
        }
    }
}
