package io.tidegraph.queries.language.internal.ast;

import java.util.Collection;
import java.util.List;

/** A condition on the labels of a vertex or the type of an edge. */
public record Labels(Form form, String name, List<Labels> parts, Position at) {
    public enum Form {
        NAME,
        ANY,
        NOT,
        AND,
        OR
    }

    public boolean test(Collection<String> labels) {
        return switch (form) {
            case NAME -> labels.contains(name);
            case ANY -> !labels.isEmpty();
            case NOT -> !parts.get(0).test(labels);
            case AND -> parts.stream().allMatch(part -> part.test(labels));
            case OR -> parts.stream().anyMatch(part -> part.test(labels));
        };
    }

    /** The names within it. */
    public List<Labels> leaves() {
        return form == Form.NAME
                ? List.of(this)
                : parts.stream().flatMap(part -> part.leaves().stream()).toList();
    }

    /** The names that every match has. */
    public List<String> required() {
        if (form == Form.AND) {
            return parts.stream().flatMap(part -> part.required().stream()).toList();
        }
        return form == Form.NAME ? List.of(name) : List.of();
    }

    /** Whether it is one name, or names joined by {@code joint} alone. */
    public boolean isOnly(Form joint) {
        return form == Form.NAME || (form == joint && parts.stream().allMatch(part -> part.isOnly(joint)));
    }
}
