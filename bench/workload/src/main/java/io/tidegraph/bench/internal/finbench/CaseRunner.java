package io.tidegraph.bench.internal.finbench;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.tidegraph.ConstraintException;
import io.tidegraph.Graph;
import io.tidegraph.LimitException;
import io.tidegraph.queries.finbench.FinBench;
import io.tidegraph.queries.finbench.Outcome;
import io.tidegraph.queries.language.QueryException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs a case file: one JSON object per line with an {@code op} and its {@code params}. Other fields are not read. */
public final class CaseRunner {
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private final Graph graph;
    private final FinBench finBench;
    private final JsonGenerator out;
    private final Via via;
    private final Guarantees guarantees;

    private CaseRunner(Graph graph, JsonGenerator out, Via via, Guarantees guarantees) {
        this.graph = graph;
        this.via = via;
        this.guarantees = guarantees;
        this.finBench = guarantees.applyTo(
                graph.schema().vertexTypes().isEmpty() ? FinBench.declare(graph) : FinBench.on(graph.schema()));
        this.out = out.setRootValueSeparator(null);
    }

    /** As {@link #run(Graph, InputStream, String, OutputStream)}, from a file. */
    public static long run(Graph graph, Path cases, OutputStream results) {
        return run(graph, cases, results, Via.API, Guarantees.FIVE_HOPS);
    }

    public static long run(Graph graph, Path cases, OutputStream results, Via via, Guarantees guarantees) {
        try (NumberedLines lines = NumberedLines.of(cases)) {
            return run(graph, lines, results, via, guarantees);
        }
    }

    /**
     * Runs each line in a transaction of its own, and writes and flushes its result line once that has ended, so a
     * write's line means that it is durable. A store without any types first gets FinBench's. Closes neither stream.
     *
     * @param source what errors call the input
     * @return how many operations ran
     * @throws WorkloadException at the first bad line; the lines before it have taken effect
     */
    public static long run(Graph graph, InputStream cases, String source, OutputStream results) {
        return run(graph, cases, source, results, Via.API, Guarantees.FIVE_HOPS);
    }

    public static long run(
            Graph graph, InputStream cases, String source, OutputStream results, Via via, Guarantees guarantees) {
        return run(graph, new NumberedLines(cases, source), results, via, guarantees);
    }

    private static long run(Graph graph, NumberedLines lines, OutputStream results, Via via, Guarantees guarantees) {
        try (JsonGenerator out = JSON.createGenerator(results)) {
            CaseRunner runner = new CaseRunner(graph, out, via, guarantees);
            long count = 0;
            for (String line = lines.next(); line != null; line = lines.next()) {
                try {
                    runner.answer(parse(line));
                } catch (IllegalArgumentException | QueryException | ConstraintException | LimitException bad) {
                    throw lines.error(bad);
                }
                count++;
            }
            return count;
        } catch (IOException failure) {
            throw WorkloadException.cannot("write", "the results", failure);
        }
    }

    private void answer(Request request) throws IOException {
        if (via == Via.LANGUAGE && request.operation().isRead()) {
            print(request.operation(), graph.read(LanguageCall.of(request, guarantees)::rows), null);
        } else if (via == Via.LANGUAGE) {
            print(request.operation(), List.of(), graph.write(LanguageCall.of(request, guarantees)::outcome));
        } else if (request.operation().isRead()) {
            ReadCall call = ReadCall.of(request);
            print(request.operation(), graph.read(tx -> call.run(finBench, tx)), null);
        } else {
            WriteCall call = WriteCall.of(request);
            print(request.operation(), List.of(), graph.write(tx -> call.run(finBench, tx)));
        }
    }

    private void print(Operation operation, List<?> rows, @Nullable Outcome outcome) throws IOException {
        out.writeStartObject();
        out.writeStringField("op", operation.name());
        out.writeArrayFieldStart("rows");
        for (Object row : rows) {
            out.writeStartArray();
            for (Object value : row instanceof List<?> values ? values : RowValues.of(row)) {
                if (value instanceof long[] path) {
                    out.writeArray(path, 0, path.length);
                } else if (value instanceof List<?> path) {
                    out.writeArray(path.stream().mapToLong(Long.class::cast).toArray(), 0, path.size());
                } else {
                    out.writeObject(value);
                }
            }
            out.writeEndArray();
        }
        out.writeEndArray();
        if (outcome != null) {
            out.writeStringField("outcome", outcome.name().toLowerCase(Locale.ROOT));
        }
        out.writeEndObject();
        out.writeRaw('\n');
        out.flush();
    }

    private static Request parse(String line) throws IOException {
        String operation = null;
        Map<String, @Nullable String> parameters = new LinkedHashMap<>();
        try (JsonParser json = JSON.createParser(line)) {
            require(json.nextToken() == JsonToken.START_OBJECT, "expected a JSON object with \"op\" and \"params\"");
            for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
                JsonToken value = json.nextToken();
                if (field.equals("op")) {
                    require(value == JsonToken.VALUE_STRING, "\"op\" must be a string, such as \"TCR1\"");
                    operation = json.getText();
                } else if (field.equals("params")) {
                    require(value == JsonToken.START_OBJECT, "\"params\" must be an object");
                    readParameters(json, parameters);
                } else {
                    json.skipChildren();
                }
            }
            require(json.nextToken() == null, "expected one JSON object on the line");
        } catch (JsonProcessingException malformed) {
            String column = malformed.getLocation() == null
                    ? ""
                    : " at column " + malformed.getLocation().getColumnNr();
            throw new IllegalArgumentException("invalid JSON" + column + ": " + reason(malformed), malformed);
        }
        if (operation == null) {
            throw new IllegalArgumentException("\"op\" is missing");
        }
        Request request = new Request(Operation.named(operation));
        parameters.forEach(request::set);
        return request;
    }

    private static void readParameters(JsonParser json, Map<String, @Nullable String> parameters) throws IOException {
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            JsonToken value = json.nextToken();
            if (!value.isScalarValue()) {
                throw new IllegalArgumentException("'" + name + "' must be a number, a string or a boolean");
            }
            parameters.put(name, value == JsonToken.VALUE_NULL ? null : json.getText());
        }
    }

    /** Jackson's message for a line that is cut short goes on about its own settings. */
    private static String reason(JsonProcessingException malformed) {
        String message = malformed.getOriginalMessage();
        return message.startsWith("Unexpected end-of-input") ? "the line ends too early" : message;
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalArgumentException(problem);
        }
    }
}
