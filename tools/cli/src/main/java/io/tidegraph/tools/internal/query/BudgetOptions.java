package io.tidegraph.tools.internal.query;

import io.tidegraph.Budget;
import io.tidegraph.BudgetExceededException;
import io.tidegraph.tools.internal.command.Converters;
import java.time.Duration;
import picocli.CommandLine.Option;

/** The limits of each statement. */
public final class BudgetOptions {
    @Option(
            names = "--timeout",
            paramLabel = "DURATION",
            converter = Converters.Span.class,
            description =
                    "Time for each statement, such as 90s or 2h; 0 for no limit. 30s by default, and 10m for trace and detect.")
    private Duration time;

    @Option(
            names = "--max-edges",
            paramLabel = "N",
            converter = Converters.Count.class,
            description = "Edges that each statement may read. No limit by default.")
    private long edges = Long.MAX_VALUE;

    @Option(
            names = "--max-memory",
            paramLabel = "SIZE",
            converter = Converters.Size.class,
            description = "Working memory for each statement. A third of the heap by default, and an eighth for serve.")
    private long memoryBytes;

    private BudgetOptions(Duration usualTime, int sharesOfHeap) {
        time = usualTime;
        memoryBytes = Runtime.getRuntime().maxMemory() / sharesOfHeap;
    }

    public static BudgetOptions ofStatement() {
        return new BudgetOptions(Duration.ofSeconds(30), 3);
    }

    public static BudgetOptions ofInvestigation() {
        return new BudgetOptions(Duration.ofMinutes(10), 3);
    }

    /** A server runs many statements at once, so each gets a smaller part of the heap. */
    public static BudgetOptions ofServer() {
        return new BudgetOptions(Duration.ofSeconds(30), 8);
    }

    public Budget budget() {
        Budget budget = Budget.UNLIMITED.withMaxEdges(edges).withMaxMemoryBytes(memoryBytes);
        return time.isZero() ? budget : budget.withTime(time);
    }

    /** The same failure, saying which option raises the limit. */
    public static BudgetExceededException explain(BudgetExceededException failure) {
        String advice = switch (failure.reason()) {
            case TIME -> "; --timeout raises it";
            case EDGES -> "; --max-edges raises it";
            case MEMORY -> "; --max-memory raises it";
            case CANCELLED -> "";
        };
        return new BudgetExceededException(
                failure.reason(), failure.getMessage() + ", so its answer is incomplete" + advice);
    }
}
