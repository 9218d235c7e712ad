package io.tidegraph.tools.internal.query;

import io.tidegraph.queries.language.Language;
import io.tidegraph.queries.language.Query;
import io.tidegraph.queries.language.internal.seam.StatementText;
import io.tidegraph.tools.internal.json.JsonOutput;
import io.tidegraph.tools.internal.json.Plain;
import io.tidegraph.tools.internal.output.OutputFormat;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries out what is typed or piped into the shell: statements, and commands that begin with a colon. */
public final class Shell {
    static final List<String> COMMANDS = List.of(
            ":begin", ":commit", ":rollback", ":param", ":params", ":format", ":schema", ":help", ":quit", ":exit");

    private static final Pattern COMMAND =
            Pattern.compile("(?is)\\s*(?::(\\w*)\\s*(.*?)|(begin|commit|rollback|quit|exit|help))[\\s;]*");
    private static final Pattern ARROW = Pattern.compile("(?s)(\\w+)\\s*=>(.*)");
    private static final String HELP = """
            A statement ends with a semicolon, and may take several lines. Tab completes; Ctrl-C cancels.
              :begin, :commit, :rollback   keep statements in one transaction
              :param NAME=JSON             set $NAME, as does NAME => expression; :params lists them
              :format table|csv|json|jsonl choose how rows print
              :schema                      show the types
              :quit                        leave, as does Ctrl-D""";

    private final StatementSession session;
    private final Writer out;
    private final Consumer<String> remarks;
    private final Map<String, @Nullable Object> parameters = new TreeMap<>();
    private OutputFormat format;

    public Shell(StatementSession session, OutputFormat format, Writer out, Consumer<String> remarks) {
        this.session = session;
        this.format = format;
        this.out = out;
        this.remarks = remarks;
    }

    static boolean isComplete(String input) {
        return COMMAND.matcher(input).matches() || StatementText.isComplete(input);
    }

    /** Stops at the first failure, since what follows may depend on it. */
    public void runScript(BufferedReader lines) throws IOException {
        StringBuilder input = new StringBuilder();
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            boolean first = input.isEmpty();
            input.append(line).append('\n');
            if ((first || line.contains(";") || line.contains("*/")) && isComplete(input.toString())) {
                if (!accept(input.toString())) {
                    return;
                }
                input.setLength(0);
            }
        }
        accept(input.toString());
    }

    /** Returns false if the input asks to leave. */
    boolean accept(String input) throws IOException {
        Matcher command = COMMAND.matcher(input);
        if (command.matches()) {
            boolean bare = command.group(3) != null;
            return command(command.group(bare ? 3 : 1).toLowerCase(Locale.ROOT), bare ? "" : command.group(2));
        }
        for (Query query : Language.standard().prepareAll(input, session.budget)) {
            long start = System.nanoTime();
            StatementSession.Summary summary = session.run(query, parameters, format, out);
            summary.warnings().forEach(warning -> remarks.accept("warning: " + warning));
            String changes = summary.changes().isEmpty() ? "" : "; " + summary.changes();
            remarks.accept(String.format(
                    Locale.ROOT,
                    "%d %s in %.1f ms%s",
                    summary.rows(),
                    summary.rows() == 1 ? "row" : "rows",
                    (System.nanoTime() - start) / 1e6,
                    changes));
        }
        return true;
    }

    void report(RuntimeException failure) {
        String outlook = session.transactionGoesOn()
                ? "\nThe transaction is still open, without that statement."
                : "\nThe transaction is rolled back; :rollback leaves it.";
        remarks.accept(failure.getMessage() + (session.inTransaction() ? outlook : ""));
    }

    /** Besides NAME=JSON, takes the two forms of Neo4j's shell: {@code name => expression} and a map. */
    private void assign(String argument) {
        Matcher arrow = ARROW.matcher(argument);
        if (arrow.matches()) {
            parameters.put(arrow.group(1), evaluate(arrow.group(2)));
        } else if (argument.startsWith("{") && evaluate(argument) instanceof Map<?, ?> map) {
            map.forEach((name, value) -> parameters.put(name.toString(), value));
        } else {
            JsonParameters.assign(argument, parameters);
        }
    }

    private @Nullable Object evaluate(String expression) {
        return session.evaluate(Query.prepare("RETURN (" + expression + "\n) AS value"), parameters);
    }

    private void begin() {
        if (session.inTransaction()) {
            throw new IllegalArgumentException("A transaction is open already");
        }
        session.begin();
    }

    private void end(boolean commit) {
        if (!session.inTransaction()) {
            throw new IllegalArgumentException("No transaction is open; :begin starts one");
        }
        session.end(commit);
    }

    private boolean command(String name, String argument) throws IOException {
        switch (name) {
            case "begin" -> begin();
            case "commit", "rollback" -> end(name.equals("commit"));
            case "param" -> assign(argument);
            case "params" -> remarks.accept(JsonOutput.text(Plain.of(parameters)));
            case "format" ->
                format = Stream.of(OutputFormat.values())
                        .filter(known -> known.name().equalsIgnoreCase(argument))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("The formats are table, csv, json and jsonl"));
            case "schema" -> accept("SHOW GRAPH TYPE");
            case "help" -> remarks.accept(HELP);
            case "quit", "exit" -> {
                return false;
            }
            default -> throw new IllegalArgumentException(StatementText.unknown("command", ":" + name, COMMANDS));
        }
        return true;
    }
}
