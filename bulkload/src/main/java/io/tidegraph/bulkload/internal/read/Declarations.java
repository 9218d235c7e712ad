package io.tidegraph.bulkload.internal.read;

import static java.util.Objects.requireNonNull;

import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Indexing;
import io.tidegraph.PropertySpec;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.bulkload.ImportException;
import io.tidegraph.bulkload.internal.mapping.End;
import io.tidegraph.bulkload.internal.mapping.Field;
import io.tidegraph.bulkload.internal.mapping.Link;
import io.tidegraph.bulkload.internal.mapping.Source;
import io.tidegraph.bulkload.internal.text.Words;
import io.tidegraph.bulkload.internal.value.Form;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The vertex and edge types that a complete mapping implies. */
final class Declarations {
    private final List<Source> sources;
    private final Known known;
    private final Map<String, VertexSpec> vertices = new LinkedHashMap<>();
    private final Map<String, EdgeSpec> edges = new LinkedHashMap<>();

    /** Takes sources whose fields all have a type, those of vertices first. */
    Declarations(List<Source> sources, Known known) {
        this.sources = sources;
        this.known = known;
        for (Source source : sources) {
            Link link = source.link();
            if (link == null) {
                addVertices(source);
            } else {
                link.ends().forEach(this::addEnd);
                addEdges(source, link);
            }
        }
    }

    List<VertexSpec> vertices() {
        return List.copyOf(vertices.values());
    }

    List<EdgeSpec> edges() {
        return List.copyOf(edges.values());
    }

    List<ValueType> keyTypes(String type) {
        VertexSpec spec = requireNonNull(vertices.get(type));
        return spec.keyNames().stream()
                .map(name -> find(spec.properties(), name).orElseThrow().type())
                .toList();
    }

    Link.Missing missing(Link link, End end) {
        Link.Missing stated = link.missing();
        boolean listed = sources.stream()
                .anyMatch(source -> !source.isEdges()
                        && source.type().equals(end.type())
                        && !source.files().isEmpty());
        return stated != null ? stated : listed ? Link.Missing.REJECT : Link.Missing.CREATE;
    }

    private VertexSpec vertexSoFar(String type) {
        return vertices.computeIfAbsent(
                type, name -> known.vertexType(name).map(VertexType::toSpec).orElse(VertexSpec.named(name)));
    }

    private void addVertices(Source source) {
        VertexSpec spec = vertexSoFar(source.type());
        if (spec.properties().isEmpty()) {
            for (String part : source.key()) {
                spec = spec.key(part, typeOf(source.fields().get(source.indexOf(part))));
            }
        }
        agree(source, "the key", spec.keyNames(), source.key());
        for (Field field : source.fields()) {
            spec = isNew(source, spec.properties(), field) ? spec.property(field.property(), typeOf(field)) : spec;
            spec = field.indexing() == Indexing.NONE ? spec : spec.index(field.property(), field.indexing());
        }
        vertices.put(source.type(), spec);
    }

    private void addEnd(End end) {
        VertexSpec spec = vertexSoFar(end.type());
        int parts = end.columns().size();
        if (spec.properties().isEmpty()) {
            for (String name : Source.keyNames(parts)) {
                spec = spec.key(name, ValueType.STRING);
            }
        }
        if (spec.keyNames().size() != parts) {
            throw new ImportException("The key of " + Words.quote(end.type()) + " has "
                    + spec.keyNames().size() + " part(s), but an end gives " + parts + ": "
                    + Words.list(end.columns()));
        }
        vertices.put(end.type(), spec);
    }

    private void addEdges(Source source, Link link) {
        EdgeSpec earlier = edges.containsKey(source.type())
                ? edges.get(source.type())
                : known.edgeType(source.type()).map(EdgeType::toSpec).orElse(null);
        EdgeSpec spec = earlier == null ? EdgeSpec.named(source.type()) : earlier;
        if (earlier != null) {
            agreeOnRoles(source, link, earlier);
        }
        EdgeType.Ends ends = new EdgeType.Ends(link.from().type(), link.to().type());
        if (earlier == null || !(spec.ends().isEmpty() || spec.ends().contains(ends))) {
            spec = spec.between(ends.source(), ends.target());
        }
        for (Field field : source.fields()) {
            spec = isNew(source, spec.properties(), field) ? withProperty(spec, source, field) : spec;
            boolean indexed = field.indexing() != Indexing.NONE && !source.plays(field, Link.Role.ID);
            spec = indexed ? spec.index(field.property(), field.indexing()) : spec;
        }
        edges.put(source.type(), spec);
    }

    private static EdgeSpec withProperty(EdgeSpec spec, Source source, Field field) {
        String name = field.property();
        if (source.plays(field, Link.Role.TIME)) {
            if (!field.form().isTime() && typeOf(field) != ValueType.INTEGER) {
                throw new ImportException(
                        "The time " + Words.quote(name) + " must be a timestamp, a date or an integer");
            }
            return spec.time(name, field.form().axis());
        }
        if (source.plays(field, Link.Role.AMOUNT)) {
            return spec.amount(name, typeOf(field));
        }
        if (source.plays(field, Link.Role.CURRENCY)) {
            isNew(source, spec.currency(name).properties(), field);
            return spec.currency(name);
        }
        return source.plays(field, Link.Role.ID) ? spec.id(name, typeOf(field)) : spec.property(name, typeOf(field));
    }

    private static void agreeOnRoles(Source source, Link link, EdgeSpec spec) {
        Map<Link.Role, String> roles = link.roles();
        agree(source, "the time", spec.timeName().orElse("none"), roles.getOrDefault(Link.Role.TIME, "none"));
        agree(source, "the id", spec.idName().orElse("none"), roles.getOrDefault(Link.Role.ID, "none"));
        agree(source, "the amount", spec.amountName().orElse("none"), roles.getOrDefault(Link.Role.AMOUNT, "none"));
        agree(
                source,
                "the currency",
                spec.currencyName().orElse("none"),
                roles.getOrDefault(Link.Role.CURRENCY, "none"));
        int time = source.indexOf(Link.Role.TIME);
        Form form = time < 0 ? null : source.fields().get(time).form();
        if (form != null && (form.type() != ValueType.INTEGER || form.has("unit"))) {
            agree(source, "the kind of time", spec.timeAxis(), form.axis());
        }
    }

    /** Whether the type still lacks the field's property. If it has it, their types must agree. */
    private static boolean isNew(Source source, List<PropertySpec> properties, Field field) {
        Optional<PropertySpec> existing = find(properties, field.property());
        existing.filter(property -> property.type() != ValueType.ANY)
                .ifPresent(property ->
                        agree(source, "the type of " + Words.quote(field.property()), property.type(), typeOf(field)));
        return existing.isEmpty();
    }

    private static void agree(Source source, String what, Object before, Object now) {
        if (!before.equals(now)) {
            throw new ImportException("For the " + source.element() + ", " + what + " is " + before + ", but "
                    + (source.files().isEmpty() ? "the mapping" : source.files().get(0)) + " would make it " + now);
        }
    }

    private static Optional<PropertySpec> find(List<PropertySpec> properties, String name) {
        return properties.stream()
                .filter(property -> property.name().equals(name))
                .findFirst();
    }

    private static ValueType typeOf(Field field) {
        return requireNonNull(field.form().type());
    }
}
