package io.tidegraph.bulkload.internal.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tidegraph.bulkload.internal.message.InputException;
import io.tidegraph.bulkload.internal.message.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** A YAML mapping whose faults are reported with their line. Every scalar is text, so {@code 0071} stays as it is. */
final class YamlMap {
    private final String origin;
    private final Node node;
    private final Map<String, NodeTuple> entries = new LinkedHashMap<>();

    YamlMap(String origin, Node node) {
        this.origin = origin;
        this.node = node;
        if (!(node instanceof MappingNode map)) {
            throw fault(node, "expected settings of the form 'name: value'");
        }
        for (NodeTuple entry : map.getValue()) {
            String name = text(entry.getKeyNode());
            if (entries.put(name, entry) != null) {
                throw fault(entry.getKeyNode(), Words.quote(name) + " is given twice");
            }
        }
    }

    Set<String> names() {
        return entries.keySet();
    }

    boolean has(String name) {
        return entries.containsKey(name);
    }

    void allowOnly(List<String> known) {
        entries.forEach((name, entry) -> {
            if (!known.contains(name)) {
                throw fault(
                        entry.getKeyNode(),
                        "unknown setting " + Words.quote(name) + "; here there are " + String.join(", ", known));
            }
        });
    }

    boolean isText(String name) {
        return value(name) instanceof ScalarNode;
    }

    String text(String name) {
        return text(value(name));
    }

    /** A list of at least one text, or one text alone. */
    List<String> texts(String name) {
        if (items(name).isEmpty()) {
            throw fault(name, "'" + name + "' needs at least one entry");
        }
        return items(name).stream().map(this::text).toList();
    }

    YamlMap map(String name) {
        return new YamlMap(origin, value(name));
    }

    List<YamlMap> maps(String name) {
        return has(name)
                ? items(name).stream().map(item -> new YamlMap(origin, item)).toList()
                : List.of();
    }

    <T> T choice(String name, Map<String, T> choices) {
        T choice = choices.get(text(name));
        if (choice == null) {
            throw fault(
                    name,
                    "'" + name + "' takes " + String.join(" or ", new TreeSet<>(choices.keySet())) + ", not "
                            + Words.quote(text(name)));
        }
        return choice;
    }

    /** Passes each of the named settings that is present to {@code with}, which may refuse it. */
    <T> T apply(List<String> names, T start, Setter<T> with) {
        T result = start;
        for (String name : names) {
            try {
                result = has(name) ? with.set(result, name, text(name)) : result;
            } catch (IllegalArgumentException e) {
                throw fault(name, String.valueOf(e.getMessage()));
            }
        }
        return result;
    }

    InputException fault(String name, String message) {
        return fault(has(name) ? value(name) : node, message);
    }

    private List<Node> items(String name) {
        return value(name) instanceof SequenceNode list ? list.getValue() : List.of(value(name));
    }

    private Node value(String name) {
        NodeTuple entry = entries.get(name);
        if (entry == null) {
            throw fault(node, "'" + name + "' is missing");
        }
        return entry.getValueNode();
    }

    private String text(Node value) {
        if (value instanceof ScalarNode scalar && !scalar.getValue().isEmpty()) {
            if (!UTF_8.newEncoder().canEncode(scalar.getValue())) {
                throw fault(value, "an escape in this text gives half of a surrogate pair");
            }
            return scalar.getValue();
        }
        throw fault(value, "expected a text here");
    }

    private InputException fault(Node at, String message) {
        return new InputException(origin
                + at.getStartMark()
                        .map(mark -> ", line " + (mark.getLine() + 1))
                        .orElse("") + ": " + message);
    }

    interface Setter<T> {
        T set(T target, String name, String value);
    }
}
