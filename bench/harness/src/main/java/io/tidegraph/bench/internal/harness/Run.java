package io.tidegraph.bench.internal.harness;

import io.tidegraph.bench.internal.finbench.WorkloadException;
import io.tidegraph.bench.internal.results.Results;
import io.tidegraph.bench.internal.results.Results.Problem;
import io.tidegraph.bench.internal.systems.Entrant;
import io.tidegraph.bench.internal.systems.Folders;
import io.tidegraph.bench.internal.systems.Site;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** What every stage of a run needs. */
record Run(Site site, Selection selection, Effort effort, Results results, Consumer<String> log) {

    /** One system's failure costs only its own figure. Returns whether the step succeeded. */
    boolean attempt(Object system, Object during, Runnable step) {
        try {
            step.run();
            return true;
        } catch (WorkloadException failure) {
            report(Problem.Kind.FAILED, system, during, String.valueOf(failure.getMessage()));
            return false;
        }
    }

    void report(Problem.Kind kind, Object system, Object during, String reason) {
        boolean small = system instanceof Entrant entrant && entrant.heapBytes() != site.heapBytes();
        Problem problem = new Problem(kind, system + (small ? " with the small heap" : ""), during.toString(), reason);
        results.problems().add(problem);
        log.accept(problem.toString());
    }

    Path freshCopy(Entrant entrant) {
        Path copy = Folders.io("write to", site.scratch(), () -> Files.createTempDirectory(site.scratch(), "store"));
        Path store = site.storeOf(entrant.contender());
        return entrant.contender().hasStore() ? Folders.copy(store, copy) : copy;
    }

    /** The order in which several take their turns in a round. It rotates, so that none always follows the same. */
    static <T> List<T> inOrderOf(int round, List<T> takers) {
        List<T> order = new ArrayList<>(takers);
        Collections.rotate(order, -round);
        return order;
    }
}
