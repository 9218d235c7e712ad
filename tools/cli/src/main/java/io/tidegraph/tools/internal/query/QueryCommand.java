package io.tidegraph.tools.internal.query;

import static java.util.Objects.requireNonNull;

import io.tidegraph.BudgetExceededException;
import io.tidegraph.Graph;
import io.tidegraph.OpenMode;
import io.tidegraph.queries.language.Language;
import io.tidegraph.queries.language.Query;
import io.tidegraph.tools.internal.command.ExitStatus;
import io.tidegraph.tools.internal.command.FormatOption;
import io.tidegraph.tools.internal.command.Subcommand;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Runs statements, each in a transaction of its own, and stops at the first that fails.",
        footer = "%nExample: tidegraph query --db bank.db --param id=42 'MATCH (a:Account {id: $id}) RETURN a'")
public final class QueryCommand extends Subcommand {
    @Mixin
    private final SourceOption store = new SourceOption();

    @Mixin
    private final FormatOption output = new FormatOption();

    @Mixin
    private final BudgetOptions limits = BudgetOptions.ofStatement();

    @Mixin
    private final ParameterOption given = new ParameterOption();

    @Option(names = "--file", paramLabel = "FILE", description = "Read the statements from here; - is standard input.")
    private @Nullable String file;

    @Parameters(paramLabel = "TEXT", arity = "0..1", description = "Statements, separated by semicolons.")
    private @Nullable String text;

    @Override
    public Integer call() throws IOException {
        if ((text == null) == (file == null)) {
            throw wrongUsage("give the statements either as TEXT or with --file");
        }
        Map<String, @Nullable Object> parameters = usage(given::values);
        List<Query> queries = prepare(text != null ? text : console().read(requireNonNull(file)));
        if (queries.isEmpty()) {
            throw wrongUsage("there is no statement to run");
        }
        try (StatementSession session = store.session(() -> open(queries), limits.budget(), false)) {
            for (Query query : queries) {
                StatementSession.Summary summary =
                        session.run(query, parameters, output.format, console().out());
                summary.warnings().forEach(warning -> console().say("warning: " + warning));
                String changes = summary.changes();
                if (!changes.isEmpty()) {
                    console().say(changes);
                }
            }
        } catch (BudgetExceededException failure) {
            throw store.explain(failure);
        }
        return ExitStatus.DONE;
    }

    private List<Query> prepare(String script) {
        try {
            return Language.standard().prepareAll(script, limits.budget());
        } catch (BudgetExceededException failure) {
            throw BudgetOptions.explain(failure);
        }
    }

    /** Reading shares the store with other readers, and only writing creates a missing one. */
    private Graph open(List<Query> queries) {
        if (queries.stream().anyMatch(Query::writesDirectly)) {
            return store.open(OpenMode.CREATE_IF_MISSING);
        }
        Graph graph = store.open(OpenMode.READ_ONLY);
        boolean onlyReads = false;
        try {
            onlyReads = graph.read(tx ->
                    queries.stream().noneMatch(query -> tx.within(limits.budget(), () -> query.writes(tx))));
        } finally {
            if (!onlyReads) {
                graph.close();
            }
        }
        return onlyReads ? graph : store.open(OpenMode.EXISTING);
    }
}
