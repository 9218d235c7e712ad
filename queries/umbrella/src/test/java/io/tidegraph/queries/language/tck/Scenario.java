package io.tidegraph.queries.language.tck;

import static org.assertj.core.api.Assertions.assertThat;

import io.cucumber.messages.types.Pickle;
import io.cucumber.messages.types.PickleStep;
import io.cucumber.messages.types.PickleStepArgument;
import io.cucumber.messages.types.PickleTableCell;
import io.tidegraph.ConstraintException;
import io.tidegraph.Edge;
import io.tidegraph.EdgeType;
import io.tidegraph.IdCursor;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TidegraphException;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import io.tidegraph.Vertex;
import io.tidegraph.VertexType;
import io.tidegraph.queries.language.Language;
import io.tidegraph.queries.language.Procedure;
import io.tidegraph.queries.language.Query;
import io.tidegraph.queries.language.QueryException;
import io.tidegraph.queries.language.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Plays one scenario of the TCK in a transaction. An expected error must be of the stated type and phase. */
final class Scenario {
    private static final Pattern ERROR =
            Pattern.compile("an? (\\w+) should be raised at (compile time|runtime|any time): .*");
    private static final Pattern SIGNATURE =
            Pattern.compile("there exists a procedure ([\\w.]+)\\((.*)\\) :: \\((.*)\\) ?:");
    private static final Map<QueryException.Kind, String> ERROR_TYPES = Map.of(
            QueryException.Kind.SYNTAX, "SyntaxError",
            QueryException.Kind.SEMANTIC, "SemanticError",
            QueryException.Kind.TYPE, "TypeError",
            QueryException.Kind.ARGUMENT, "ArgumentError",
            QueryException.Kind.ARITHMETIC, "ArithmeticError",
            QueryException.Kind.MISSING_PARAMETER, "ParameterMissing",
            QueryException.Kind.UNKNOWN_PROCEDURE, "ProcedureError",
            QueryException.Kind.DELETED, "EntityNotFound");

    private final Transaction tx;
    private final Path kit;
    private final Map<String, Object> parameters = new HashMap<>();
    private Language language = Language.standard();
    private Map<String, Set<Object>> before = Map.of();
    private List<String> columns = List.of();
    private List<List<Object>> rows = List.of();
    private TidegraphException failure;
    private boolean compiled;

    private record TableProcedure(String name, List<Argument> arguments, List<String> columns, List<List<Object>> table)
            implements Procedure {
        @Override
        public Iterator<List<Object>> call(ReadTransaction tx, List<Object> values) {
            return table.stream()
                    .filter(row -> row.subList(0, values.size()).equals(values))
                    .map(row -> row.subList(values.size(), row.size()))
                    .iterator();
        }
    }

    Scenario(Transaction tx, Path kit) {
        this.tx = tx;
        this.kit = kit;
    }

    void play(Pickle pickle) throws IOException {
        for (PickleStep step : pickle.getSteps()) {
            Optional<PickleStepArgument> argument = step.getArgument();
            String text = argument.flatMap(PickleStepArgument::getDocString)
                    .map(doc -> doc.getContent())
                    .orElse("");
            List<List<String>> table = argument.flatMap(PickleStepArgument::getDataTable).stream()
                    .flatMap(data -> data.getRows().stream())
                    .map(row -> row.getCells().stream()
                            .map(PickleTableCell::getValue)
                            .toList())
                    .toList();
            step(step.getText(), text, table);
        }
    }

    private void step(String step, String text, List<List<String>> table) throws IOException {
        Matcher error = ERROR.matcher(step);
        Matcher signature = SIGNATURE.matcher(step);
        if (step.matches("the .* graph")) {
            String name = step.split(" ", -1)[1];
            setUp(Files.readString(kit.resolve("graphs/" + name + "/" + name + ".cypher")));
        } else if (step.equals("having executed:")) {
            setUp(text);
        } else if (step.equals("parameters are:")) {
            table.forEach(row -> parameters.put(row.get(0), Notation.parse(row.get(1))));
        } else if (step.startsWith("executing")) {
            execute(text);
        } else if (step.startsWith("the result should be")) {
            expectRows(step, table);
        } else if (step.contains("side effects")) {
            expectSideEffects(table);
        } else if (error.matches()) {
            expectError(error.group(1), error.group(2));
        } else if (signature.matches()) {
            List<Procedure.Argument> arguments = fields(signature.group(2))
                    .map(field ->
                            Procedure.Argument.required(field[0], ValueType.valueOf(field[1].replace("NUMBER", "ANY"))))
                    .toList();
            List<String> outputs =
                    fields(signature.group(3)).map(field -> field[0]).toList();
            language = language.with(new TableProcedure(signature.group(1), arguments, outputs, values(table)));
        } else {
            assertThat(step).isIn("any graph", "an empty graph");
        }
    }

    private static Stream<String[]> fields(String list) {
        return Stream.of(list.replace("?", "").split(", ", -1))
                .filter(field -> !field.isEmpty())
                .map(field -> field.split(" :: ", -1));
    }

    private static List<List<Object>> values(List<List<String>> table) {
        return table.stream()
                .skip(1)
                .map(row -> row.stream().map(Notation::parse).toList())
                .toList();
    }

    private void setUp(String script) {
        language.prepareAll(script).forEach(query -> query.run(tx).toList());
    }

    private void execute(String text) {
        before = contents();
        compiled = false;
        try {
            Query query = language.prepare(text);
            // Asking this makes the plan.
            query.writes(tx);
            compiled = true;
            Result result = query.run(tx, parameters);
            columns = result.columns();
            rows = result.toList();
        } catch (TidegraphException thrown) {
            failure = thrown;
        }
    }

    private void expectRows(String step, List<List<String>> table) {
        if (failure != null) {
            throw failure;
        }
        if (!table.isEmpty()) {
            assertThat(columns).isEqualTo(table.get(0));
        }
        boolean bags = step.contains("ignoring element order");
        UnaryOperator<List<List<Object>>> comparable = all -> all.stream()
                .map(row -> row.stream()
                        .map(value -> Notation.comparable(value, bags))
                        .toList())
                .toList();
        List<List<Object>> actual = comparable.apply(rows);
        List<List<Object>> expected = comparable.apply(values(table));
        if (step.contains(", in order")) {
            assertThat(actual).isEqualTo(expected);
        } else {
            assertThat(Notation.bag(actual)).isEqualTo(Notation.bag(expected));
        }
    }

    private void expectError(String type, String phase) {
        assertThat(failure).as("a %s, rather than %s", type, rows).isNotNull();
        String actual = failure instanceof QueryException query
                ? ERROR_TYPES.get(query.kind())
                : failure instanceof ConstraintException ? "ConstraintVerificationFailed" : failure.toString();
        assertThat(actual).as(failure.getMessage()).isEqualTo(type);
        // A prepared statement first sees its parameters when it starts to run.
        if (!phase.equals("any time") && !type.equals("ParameterMissing")) {
            assertThat(compiled ? "runtime" : "compile time")
                    .as(failure.getMessage())
                    .isEqualTo(phase);
        }
        expectSideEffects(List.of());
    }

    private void expectSideEffects(List<List<String>> table) {
        Map<String, Long> expected = new TreeMap<>();
        table.forEach(row -> expected.put(row.get(0), Long.valueOf(row.get(1))));
        Map<String, Long> actual = new TreeMap<>();
        contents().forEach((kind, after) -> {
            actual.put(
                    "+" + kind,
                    after.stream()
                            .filter(item -> !before.get(kind).contains(item))
                            .count());
            actual.put(
                    "-" + kind,
                    before.get(kind).stream()
                            .filter(item -> !after.contains(item))
                            .count());
        });
        expected.values().removeIf(count -> count == 0);
        actual.values().removeIf(count -> count == 0);
        assertThat(actual).isEqualTo(expected);
    }

    /** Read through the store's API, so that side effects do not depend on the language. */
    private Map<String, Set<Object>> contents() {
        Map<String, Set<Object>> all = Map.of(
                "nodes",
                new HashSet<>(),
                "relationships",
                new HashSet<>(),
                "labels",
                new HashSet<>(),
                "properties",
                new HashSet<>());
        BiConsumer<Object, Map<String, Object>> note = (element, properties) ->
                properties.forEach((name, value) -> all.get("properties").add(List.of(element, name, value)));
        for (VertexType type : tx.schema().vertexTypes()) {
            for (IdCursor ids = tx.scan(type); ids.next(); ) {
                Vertex vertex = tx.vertex(ids.id());
                all.get("nodes").add(vertex);
                all.get("labels").addAll(Language.labelsOf(vertex));
                note.accept(vertex, vertex.properties());
            }
        }
        for (EdgeType type : tx.schema().edgeTypes()) {
            for (IdCursor ids = tx.scan(type); ids.next(); ) {
                Edge edge = tx.edge(ids.id());
                all.get("relationships").add(edge);
                note.accept(edge, edge.properties());
            }
        }
        return all;
    }
}
