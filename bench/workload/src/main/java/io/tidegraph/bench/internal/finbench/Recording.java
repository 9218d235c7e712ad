package io.tidegraph.bench.internal.finbench;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tidegraph.Graph;
import io.tidegraph.queries.finbench.FinBench;
import io.tidegraph.queries.finbench.Outcome;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.StreamSupport;

/** Case files with their results: how to write one, and how to check a store against one. */
public final class Recording {
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private static final int MAX_QUOTED = 300;

    private Recording() {}

    /** How many operations were replayed, and how many of them gave something else. */
    public record Verdict(long operations, long mismatches) {}

    /** One line of a case file, without its ending. */
    public static String line(Request request, Answer answer) {
        ObjectNode line = JSON.createObjectNode().put("op", request.operation().name());
        ObjectNode parameters = line.putObject("params");
        request.operation().parameters().forEach(name -> parameters.put(name, request.text(name)));
        return line.setAll(resultOf(answer)).toString();
    }

    /**
     * Runs each line in order, updates included, and tells {@code mismatches} of each result that is not the line's.
     * Numbers must be equal, as in LDBC's driver; only TCR5's paths of one length may come in another order.
     */
    public static Verdict validate(Graph graph, Path file, Consumer<String> mismatches) {
        FinBench finBench = FinBench.on(graph.schema());
        long operations = 0;
        long different = 0;
        try (NumberedLines lines = NumberedLines.of(file)) {
            for (String line = lines.next(); line != null; line = lines.next(), operations++) {
                try {
                    JsonNode expected = JSON.readTree(line);
                    Request request = requestOf(expected);
                    ObjectNode found = resultOf(Answer.to(request, graph, finBench));
                    if (!agree(request.operation(), found, expected)) {
                        different++;
                        mismatches.accept(lines.locate(request.operation() + " gave " + quote(found) + ", expected "
                                + quote(((ObjectNode) expected).retain("rows", "outcome"))));
                    }
                } catch (JsonProcessingException malformed) {
                    throw lines.error("invalid JSON: " + malformed.getOriginalMessage());
                } catch (IllegalArgumentException bad) {
                    throw lines.error(bad);
                }
            }
        }
        if (operations == 0) {
            throw new WorkloadException(file + " holds no operations");
        }
        return new Verdict(operations, different);
    }

    private static Request requestOf(JsonNode line) {
        if (!line.path("rows").isArray() || !line.path("params").isObject()) {
            throw new IllegalArgumentException("expected an object with \"op\", \"params\" and \"rows\"");
        }
        Request request = new Request(Operation.named(line.path("op").asText()));
        for (Map.Entry<String, JsonNode> entry : line.get("params").properties()) {
            request.set(
                    entry.getKey(),
                    entry.getValue().isNull() ? null : entry.getValue().asText());
        }
        return request;
    }

    private static ObjectNode resultOf(Answer answer) {
        ObjectNode result = JSON.createObjectNode();
        result.set(
                "rows",
                JSON.valueToTree(answer.rows().stream().map(RowValues::of).toList()));
        Outcome outcome = answer.outcome();
        return outcome == null ? result : result.put("outcome", outcome.name().toLowerCase(Locale.ROOT));
    }

    private static boolean agree(Operation operation, JsonNode found, JsonNode expected) {
        UnaryOperator<JsonNode> ordered = operation == Operation.TCR5 ? Recording::sortedPaths : rows -> rows;
        return found.path("outcome").equals(expected.path("outcome"))
                && ordered.apply(found.get("rows"))
                        .equals((one, other) -> same(one, other) ? 0 : 1, ordered.apply(expected.get("rows")));
    }

    private static boolean same(JsonNode found, JsonNode expected) {
        if (!found.isNumber() || !expected.isNumber()) {
            return found.equals(expected);
        } else if (found.isFloat()) {
            return found.floatValue() == expected.floatValue();
        }
        return found.isDouble()
                ? found.doubleValue() == expected.doubleValue()
                : found.decimalValue().compareTo(expected.decimalValue()) == 0;
    }

    /** The paths' lengths in their order, and then the paths in a fixed one. */
    private static JsonNode sortedPaths(JsonNode rows) {
        ArrayNode sorted = JSON.createArrayNode();
        rows.forEach(row -> sorted.add(row.path(0).size()));
        StreamSupport.stream(rows.spliterator(), false)
                .map(JsonNode::toString)
                .sorted()
                .forEach(sorted::add);
        return sorted;
    }

    private static String quote(JsonNode result) {
        String text = result.toString();
        return text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
    }
}
