package io.tidegraph.bench.internal.workloads;

import io.tidegraph.TidegraphException;
import io.tidegraph.bench.internal.finbench.WorkloadException;
import io.tidegraph.bench.internal.worker.Call;
import io.tidegraph.bench.internal.worker.Statement;
import io.tidegraph.bench.internal.worker.Values;
import io.tidegraph.queries.language.Query;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** A user's workload: named queries in a YAML or JSON file, each with the rules that its parameters are drawn by. */
public final class QueryFile implements Workload {
    private static final String PARAMETER_SET = "drawn";
    private static final int DEFAULT_CALLS = 100;
    private static final int MAX_CALLS = 1_000_000;
    private static final List<String> SETTINGS = List.of("text", "neo4j", "kind", "ordered", "calls", "parameters");

    private final List<String> names = new ArrayList<>();
    private final List<Read> reads = new ArrayList<>();
    private final List<Write> writes = new ArrayList<>();

    private QueryFile() {}

    /** The value of a parameter in the call with a given number. */
    private interface Draw {
        @Nullable
        Object at(int number, SplittableRandom random);
    }

    public static QueryFile read(Path file, long seed) {
        QueryFile queries = new QueryFile();
        String where = "";
        try (InputStream in = Files.newInputStream(file)) {
            Object yaml =
                    new Load(LoadSettings.builder().setLabel(file.toString()).build()).loadFromInputStream(in);
            for (Map.Entry<?, ?> query : map(yaml, "queries by name").entrySet()) {
                where = ", query '" + query.getKey() + "'";
                queries.add(String.valueOf(query.getKey()), map(query.getValue(), "settings such as 'text'"), seed);
            }
        } catch (IOException failure) {
            throw WorkloadException.cannot("read", file, failure);
        } catch (YamlEngineException | IllegalArgumentException | TidegraphException bad) {
            throw new WorkloadException(file + where + ": " + bad.getMessage(), bad);
        }
        if (queries.reads.isEmpty()) {
            throw new WorkloadException(file + " has no query that only reads");
        }
        return queries;
    }

    private void add(String name, Map<?, ?> settings, long seed) {
        for (Object setting : settings.keySet()) {
            require(
                    SETTINGS.contains(String.valueOf(setting)),
                    "unknown setting '" + setting + "'; there are " + String.join(", ", SETTINGS));
        }
        Statement statement = statement(name, settings);
        Map<String, Draw> draws = new LinkedHashMap<>();
        if (settings.containsKey("parameters")) {
            map(settings.get("parameters"), "parameters by name")
                    .forEach((key, rule) -> draws.put(String.valueOf(key), draw(rule)));
        }
        long first = new SplittableRandom(seed + name.hashCode()).nextLong();
        IntFunction<Call> calls = number -> {
            SplittableRandom random = new SplittableRandom(first + number);
            Map<String, @Nullable Object> values = new HashMap<>();
            draws.forEach((parameter, draw) -> values.put(parameter, draw.at(number, random)));
            return new Call(statement, values);
        };
        names.add(name);
        if (statement.writes()) {
            writes.add(new Write(statement, 1, Integer.MAX_VALUE, true, calls));
        } else {
            long count = settings.containsKey("calls") ? integer(settings.get("calls")) : DEFAULT_CALLS;
            require(count >= 1 && count <= MAX_CALLS, "'calls' must be from 1 to a million");
            reads.add(new Read(
                    PARAMETER_SET,
                    IntStream.range(0, (int) count).mapToObj(calls).toList()));
        }
    }

    private static Statement statement(String name, Map<?, ?> settings) {
        require(settings.get("text") instanceof String, "'text' is missing");
        String text = String.valueOf(settings.get("text"));
        boolean writes = Query.prepare(text).writesDirectly();
        String kindName = Objects.toString(settings.get("kind"), writes ? "write" : "read");
        Statement.Kind kind = Arrays.stream(Statement.Kind.values())
                .filter(each -> each.name().equalsIgnoreCase(kindName))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "the kind '" + kindName + "' is none of write, read, update, aggregate and analytical"));
        Object ordered = Objects.requireNonNullElse(settings.get("ordered"), false);
        require(ordered instanceof Boolean, "'ordered' takes true or false");
        Statement statement = new Statement(
                name, kind, false, ordered.equals(true), text, Objects.toString(settings.get("neo4j"), text));
        require(statement.writes() || !writes, "it writes, so its kind must be write or update");
        return statement;
    }

    private static Draw draw(@Nullable Object rule) {
        if (!(rule instanceof Map<?, ?> form)) {
            Object constant = value(rule);
            return (number, random) -> constant;
        } else if (form.keySet().equals(Set.of("from", "to"))) {
            long from = integer(form.get("from"));
            long to = integer(form.get("to"));
            require(from <= to && to < Long.MAX_VALUE, "no integer lies from " + from + " to " + to);
            return (number, random) -> random.nextLong(from, to + 1);
        } else if (form.keySet().equals(Set.of("countFrom"))) {
            long from = integer(form.get("countFrom"));
            return (number, random) -> from + number;
        } else if (form.size() == 1 && value(form.get("oneOf")) instanceof List<?> choices && !choices.isEmpty()) {
            return (number, random) -> choices.get(random.nextInt(choices.size()));
        }
        throw new IllegalArgumentException(
                "a parameter is a value, {from: 1, to: 9}, {countFrom: 1} or {oneOf: [a, b]}, but one is " + form);
    }

    private static @Nullable Object value(@Nullable Object yaml) {
        require(!(yaml instanceof Map<?, ?> || yaml instanceof BigInteger), yaml + " cannot be a parameter's value");
        if (yaml instanceof List<?> values) {
            values.forEach(QueryFile::value);
        }
        return Values.plain(yaml);
    }

    private static long integer(@Nullable Object value) {
        if (value instanceof Integer || value instanceof Long) {
            return ((Number) value).longValue();
        }
        throw new IllegalArgumentException("found '" + value + "', expected an integer");
    }

    private static Map<?, ?> map(@Nullable Object value, String expected) {
        if (value instanceof Map<?, ?> map) {
            return map;
        }
        throw new IllegalArgumentException("expected " + expected);
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalArgumentException(problem);
        }
    }

    @Override
    public List<String> operations() {
        return names;
    }

    @Override
    public List<String> parameterSets() {
        return List.of(PARAMETER_SET);
    }

    @Override
    public List<Read> reads(String parameterSet) {
        return reads;
    }

    @Override
    public List<Write> writes() {
        return writes;
    }

    @Override
    public Call firstCall() {
        return reads.get(0).calls().get(0);
    }
}
