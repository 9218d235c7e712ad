package io.tidegraph.queries.investigate.internal.run;

import io.tidegraph.BudgetExceededException;
import io.tidegraph.ReadTransaction;
import io.tidegraph.ValueType;
import io.tidegraph.queries.investigate.Findings;
import io.tidegraph.queries.language.Procedure;
import io.tidegraph.queries.language.Procedure.Argument;
import io.tidegraph.queries.language.internal.value.Expect;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * Runs any tool, and gives all that a command prints: a row with the report, a row for each finding, and a last row.
 * Each says what is uncovered if no more follow, so that a client knows even if its stream breaks off.
 */
public final class ReportProcedure implements Procedure {
    @Override
    public String name() {
        return "investigate";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(Argument.required("tool", ValueType.STRING), Argument.optional("options", ValueType.ANY));
    }

    @Override
    public List<String> columns() {
        return List.of("report", "finding", "uncovered", "passedOver");
    }

    @Override
    public Iterator<List<@Nullable Object>> call(ReadTransaction tx, List<@Nullable Object> arguments) {
        return new Called(ToolProcedure.start(tx, Expect.string(arguments.get(0)), arguments.get(1)));
    }

    private static final class Called implements Iterator<List<@Nullable Object>>, AutoCloseable {
        private final Findings findings;
        private boolean begun;
        private boolean ended;

        Called(Findings findings) {
            this.findings = findings;
        }

        /** After the last row of a run that gave up, this throws its failure. */
        @Override
        public boolean hasNext() {
            return !ended || findings.hasNext();
        }

        @Override
        public List<@Nullable Object> next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            Object report = begun ? null : findings.report();
            Object finding = begun ? nextFinding() : null;
            ended = begun && finding == null;
            begun = true;
            return Arrays.asList(report, finding, findings.uncovered().orElse(null), findings.passedOver());
        }

        @Override
        public void close() {
            findings.close();
        }

        private @Nullable Object nextFinding() {
            try {
                return findings.hasNext() ? findings.next().row() : null;
            } catch (BudgetExceededException thrownAgainByHasNext) {
                return null;
            }
        }
    }
}
