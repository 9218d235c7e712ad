package io.tidegraph.queries.rules.internal;

import io.tidegraph.Edge;
import io.tidegraph.TidegraphException;
import io.tidegraph.Transaction;
import io.tidegraph.Vertex;
import io.tidegraph.queries.language.internal.statement.Prepared;
import io.tidegraph.queries.language.internal.value.Node;
import io.tidegraph.queries.language.internal.value.Rel;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs a rule's ON REFUSE or ON FLAG, with its owner's rights, for each row that had that outcome. */
final class Action {
    private final Transaction tx;

    Action(Transaction tx) {
        this.tx = tx;
    }

    /** Returns why it failed, if it did. Then it has changed nothing. */
    Optional<String> run(Evaluation evaluation) {
        RuleDefinition definition = evaluation.rule().definition();
        Prepared action = definition.action(evaluation.outcome());
        if (action == null || evaluation.rows().isEmpty()) {
            return Optional.empty();
        }
        Map<String, @Nullable Object> parameters = new HashMap<>(evaluation.arguments());
        parameters.put(
                RuleDefinition.ROWS,
                evaluation.rows().stream()
                        .map(row -> variables(evaluation, row))
                        .toList());
        try {
            tx.runAs(
                    evaluation.rule().owner().orElse(null),
                    () -> tx.within(
                            definition.limits.budget(),
                            () -> action.run(tx, parameters).toList()));
            return Optional.empty();
        } catch (TidegraphException failure) {
            Evaluation.requireOwnFailure(failure);
            return Optional.of("The action failed: " + failure.getMessage());
        }
    }

    private List<@Nullable Object> variables(Evaluation evaluation, Map<String, @Nullable Object> row) {
        RuleDefinition definition = evaluation.rule().definition();
        Map<String, @Nullable Object> values = new HashMap<>();
        Edge edge = evaluation.edge();
        if (edge != null) {
            definition
                    .given()
                    .forEach((name, part) ->
                            values.put(name, part.apply(Rel.of(edge)) instanceof Node end ? end : edge));
        }
        values.putAll(row);
        return definition.variables.stream()
                .map(name -> remaining(values.get(name)))
                .toList();
    }

    /**
     * Replaces what the refusal undid: a vertex by null, so that setting it does nothing, and an edge by the map of its
     * properties.
     */
    private @Nullable Object remaining(@Nullable Object value) {
        if (value instanceof Vertex vertex) {
            return remaining(new Node(vertex.id()));
        } else if (value instanceof Node node) {
            return tx.hasVertex(node.id()) ? node : null;
        } else if (value instanceof Edge edge) {
            return tx.hasEdge(edge.id()) ? edge : edge.properties();
        } else if (value instanceof List<?> list) {
            return list.stream().map(this::remaining).toList();
        } else if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> members = new LinkedHashMap<>();
            map.forEach((name, member) -> members.put(name, remaining(member)));
            return members;
        }
        return value;
    }
}
