package io.tidegraph.bulkload.internal.append;

import io.tidegraph.RefusedException;
import io.tidegraph.bulkload.internal.job.ImportJob;
import io.tidegraph.bulkload.internal.ledger.LoadReport;
import io.tidegraph.bulkload.internal.ledger.RowLedger;
import io.tidegraph.bulkload.internal.message.InputException;
import io.tidegraph.bulkload.internal.plan.Feed;
import io.tidegraph.bulkload.internal.plan.ImportPlan;
import io.tidegraph.internal.HookTransaction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Accounts for the rows that the store's rules turn down. Like a bad row, one stops the import unless rejects are kept. */
final class Refusals {
    private final ImportPlan plan;
    private final ImportJob job;
    private final @Nullable Path rejects;
    private final Map<String, Long> vertices = new TreeMap<>();
    private @Nullable RowLedger refused;

    /** What the rules made of one attempt at a batch. */
    static final class Tally {
        private final Map<Long, String> reasons = new LinkedHashMap<>();
        private final List<String> vertexTypes = new ArrayList<>();

        /** Shows the rules the row that was just written, and returns whether it stays. */
        boolean check(HookTransaction tx, long line) {
            List<String> added = LongStream.of(tx.changes().addedVertices())
                    .mapToObj(vertex -> tx.typeOf(vertex).name())
                    .toList();
            Optional<RefusedException> refusal = tx.checkpoint();
            refusal.ifPresentOrElse(
                    reason -> reasons.put(line, String.valueOf(reason.getMessage())), () -> vertexTypes.addAll(added));
            return refusal.isEmpty();
        }
    }

    Refusals(ImportPlan plan, ImportJob job, @Nullable Path rejects) {
        this.plan = plan;
        this.job = job;
        this.rejects = rejects;
    }

    boolean stopsAfter(Tally tally) {
        return rejects == null && !tally.reasons.isEmpty();
    }

    /** Takes the tally of a batch that has committed. */
    void add(Feed feed, Tally tally) {
        tally.vertexTypes.forEach(type -> vertices.merge(type, 1L, Long::sum));
        tally.reasons.forEach((line, reason) -> {
            if (rejects == null) {
                throw new InputException(
                        feed.name() + ", line " + line + ": " + reason + ". The store has the rows before it."
                                + " The same command goes on after it, and with --rejects it does not stop again");
            }
            refused = refused != null ? refused : new RowLedger(plan, job, true);
            refused.reject(feed, line, -1, "a row that the store's rules take (" + reason + ")");
        });
    }

    /** Writes the rows beside the rejects, and moves them from the loaded to the rejected. */
    LoadReport amend(LoadReport checked) {
        if (refused == null || rejects == null) {
            return checked;
        }
        refused.settle(rejects.resolveSibling("refused-" + rejects.getFileName()));
        LoadReport lost = refused.report(Map.of(), Map.of());
        Map<String, Long> edges = new LinkedHashMap<>(checked.edges());
        List<LoadReport.OfFile> files = new ArrayList<>();
        for (LoadReport.OfFile file : checked.files()) {
            long rows = lost.files().get(files.size()).rejected();
            files.add(new LoadReport.OfFile(
                    file.file(),
                    file.type(),
                    file.read(),
                    file.loaded() - rows,
                    file.alreadyPresent(),
                    file.rejected() + rows,
                    file.skipped()));
            edges.computeIfPresent(file.type(), (type, count) -> count - rows);
        }
        Map<String, Long> added = new LinkedHashMap<>(checked.vertices());
        added.replaceAll((type, count) -> vertices.getOrDefault(type, 0L));
        return new LoadReport(
                added,
                edges,
                files,
                checked.notes(),
                both(checked.badRows(), lost.badRows()),
                both(checked.rejectFiles(), lost.rejectFiles()),
                checked.mapping());
    }

    private static <T> List<T> both(List<T> some, List<T> others) {
        return Stream.concat(some.stream(), others.stream()).toList();
    }
}
