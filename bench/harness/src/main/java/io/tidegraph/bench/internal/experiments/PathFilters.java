package io.tidegraph.bench.internal.experiments;

import io.tidegraph.Budget;
import io.tidegraph.Graph;
import io.tidegraph.Meter;
import io.tidegraph.ReadTransaction;
import io.tidegraph.bench.internal.finbench.LanguageCall;
import io.tidegraph.bench.internal.finbench.Request;
import io.tidegraph.bench.internal.results.Experiment;
import io.tidegraph.queries.language.Query;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A read with its condition on the order of times applied during expansion, and applied to the finished paths. */
final class PathFilters {
    /** Listing every path through a hub can take hours. */
    private static final Budget PATIENCE = Budget.UNLIMITED.withTime(Duration.ofSeconds(2));

    private PathFilters() {}

    static Experiment run(Graph graph, String subject, List<Request> requests) {
        List<LanguageCall> calls = requests.stream().map(LanguageCall::of).toList();
        Query pushed = calls.get(0).query();
        // The planner does not look into coalesce, which changes nothing else.
        Query afterwards = Query.prepare(pushed.text().replaceAll("is(Asc|Desc)\\(.*\\)\\)", "coalesce($0, false)"));
        return Race.run(
                Experiment.Kind.PATH_FILTERS,
                subject,
                Duration.ofSeconds(1),
                () -> pass(graph, pushed, calls),
                () -> pass(graph, afterwards, calls));
    }

    private static Race.Pass pass(Graph graph, Query query, List<LanguageCall> calls) {
        List<Object> answers = new ArrayList<>();
        try (ReadTransaction tx = graph.beginRead()) {
            Meter meter = tx.limit(PATIENCE);
            calls.forEach(call -> answers.add(query.run(tx, call.parameters()).toList()));
            return new Race.Pass(calls.size(), meter.edgesRead(), answers);
        }
    }
}
