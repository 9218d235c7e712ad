package io.tidegraph.tools.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tidegraph.BudgetExceededException;
import io.tidegraph.Graph;
import io.tidegraph.OpenMode;
import io.tidegraph.TidegraphException;
import io.tidegraph.queries.language.Language;
import io.tidegraph.queries.language.Query;
import io.tidegraph.tools.internal.query.JsonParameters;
import io.tidegraph.tools.internal.query.LocalSession;
import io.tidegraph.tools.internal.query.RemoteSession;
import io.tidegraph.tools.internal.query.Session;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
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
final class QueryCommand extends Subcommand {
    @Mixin
    private final SourceOption store = new SourceOption();

    @Mixin
    private final FormatOption output = new FormatOption();

    @Mixin
    private final BudgetOptions limits = new BudgetOptions();

    @Option(names = "--param", paramLabel = "NAME=JSON", description = "The value of $NAME. A string needs its quotes.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--file", paramLabel = "FILE", description = "Read the statements from here; - is standard input.")
    private @Nullable String file;

    @Parameters(paramLabel = "TEXT", arity = "0..1", description = "Statements, separated by semicolons.")
    private @Nullable String text;

    @Override
    public Integer call() throws IOException {
        if ((text == null) == (file == null)) {
            throw wrongUsage("give the statements either as TEXT or with --file");
        }
        Map<String, @Nullable Object> parameters = new HashMap<>();
        try {
            assignments.forEach(assignment -> JsonParameters.assign(assignment, parameters));
        } catch (IllegalArgumentException malformed) {
            throw wrongUsage(String.valueOf(malformed.getMessage()));
        }
        List<Query> queries =
                Language.standard().prepareAll(text != null ? text : read(console(), requireNonNull(file)));
        if (queries.isEmpty()) {
            throw wrongUsage("there is no statement to run");
        }
        try (Session session = store.isRemote()
                ? new RemoteSession(store.connect(), limits.budget(), false)
                : new LocalSession(open(queries), limits.budget())) {
            for (Query query : queries) {
                String changes = session.run(
                                query, parameters, output.format, console().out())
                        .changes();
                if (!changes.isEmpty()) {
                    console().say(changes);
                }
            }
        } catch (BudgetExceededException failure) {
            throw store.explain(failure);
        }
        return Main.DONE;
    }

    /** Reading shares the store with other readers, and only writing creates a missing one. */
    private Graph open(List<Query> queries) {
        if (queries.stream().anyMatch(Query::writesDirectly)) {
            return store.open(OpenMode.CREATE_IF_MISSING);
        }
        Graph graph = store.open(OpenMode.READ_ONLY);
        boolean onlyReads = false;
        try {
            onlyReads = graph.read(tx -> queries.stream().noneMatch(query -> query.writes(tx)));
        } finally {
            if (!onlyReads) {
                graph.close();
            }
        }
        return onlyReads ? graph : store.open(OpenMode.EXISTING);
    }

    static String read(Console console, String name) {
        try {
            byte[] bytes = name.equals("-") ? console.in().readAllBytes() : Files.readAllBytes(Path.of(name));
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (IOException failure) {
            String reason = failure instanceof NoSuchFileException
                    ? "there is no such file"
                    : failure instanceof CharacterCodingException ? "it is not UTF-8" : failure.getMessage();
            throw new TidegraphException("Cannot read " + name + ": " + reason, failure);
        }
    }
}
