package io.tidegraph.bulkload.internal.plan;

import static java.util.Objects.requireNonNull;

import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Indexing;
import io.tidegraph.PropertySpec;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.bulkload.internal.mapping.EdgeEnd;
import io.tidegraph.bulkload.internal.mapping.EdgeMapping;
import io.tidegraph.bulkload.internal.mapping.MappedField;
import io.tidegraph.bulkload.internal.mapping.MappingEntry;
import io.tidegraph.bulkload.internal.message.InputException;
import io.tidegraph.bulkload.internal.message.Words;
import io.tidegraph.bulkload.internal.value.Form;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The vertex and edge types that a complete mapping implies. */
final class Declarations {
    private final List<MappingEntry> sources;
    private final EarlierImports known;
    private final Map<String, VertexSpec> vertices = new LinkedHashMap<>();
    private final Map<String, EdgeSpec> edges = new LinkedHashMap<>();

    /** Takes sources whose fields all have a type, those of vertices first. */
    Declarations(List<MappingEntry> sources, EarlierImports known) {
        this.sources = sources;
        this.known = known;
        for (MappingEntry source : sources) {
            EdgeMapping link = source.link();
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

    EdgeMapping.Missing missing(EdgeMapping link, EdgeEnd end) {
        EdgeMapping.Missing stated = link.missing();
        boolean listed = sources.stream()
                .anyMatch(source -> !source.isEdges()
                        && source.type().equals(end.type())
                        && !source.files().isEmpty());
        return stated != null ? stated : listed ? EdgeMapping.Missing.REJECT : EdgeMapping.Missing.CREATE;
    }

    private VertexSpec vertexSoFar(String type) {
        return vertices.computeIfAbsent(
                type, name -> known.vertexType(name).map(VertexType::toSpec).orElse(VertexSpec.named(name)));
    }

    private void addVertices(MappingEntry source) {
        VertexSpec spec = vertexSoFar(source.type());
        if (spec.properties().isEmpty()) {
            for (String part : source.key()) {
                spec = spec.key(part, typeOf(source.fields().get(source.indexOf(part))));
            }
        }
        agree(source, "the key", spec.keyNames(), source.key());
        for (MappedField field : source.fields()) {
            spec = isNew(source, spec.properties(), field) ? spec.property(field.property(), typeOf(field)) : spec;
            spec = field.indexing() == Indexing.NONE ? spec : spec.index(field.property(), field.indexing());
        }
        vertices.put(source.type(), spec);
    }

    private void addEnd(EdgeEnd end) {
        VertexSpec spec = vertexSoFar(end.type());
        int parts = end.columns().size();
        if (spec.properties().isEmpty()) {
            for (String name : MappingEntry.keyNames(parts)) {
                spec = spec.key(name, ValueType.STRING);
            }
        }
        if (spec.keyNames().size() != parts) {
            throw new InputException("The key of " + Words.quote(end.type()) + " has "
                    + spec.keyNames().size() + " part(s), but an end gives " + parts + ": "
                    + Words.list(end.columns()));
        }
        vertices.put(end.type(), spec);
    }

    private void addEdges(MappingEntry source, EdgeMapping link) {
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
        for (MappedField field : source.fields()) {
            spec = isNew(source, spec.properties(), field) ? withProperty(spec, source, field) : spec;
            boolean indexed = field.indexing() != Indexing.NONE && !source.plays(field, EdgeMapping.Role.ID);
            spec = indexed ? spec.index(field.property(), field.indexing()) : spec;
        }
        edges.put(source.type(), spec);
    }

    private static EdgeSpec withProperty(EdgeSpec spec, MappingEntry source, MappedField field) {
        String name = field.property();
        if (source.plays(field, EdgeMapping.Role.TIME)) {
            if (!field.form().isTime() && typeOf(field) != ValueType.INTEGER) {
                throw new InputException(
                        "The time " + Words.quote(name) + " must be a timestamp, a date or an integer");
            }
            return spec.time(name, field.form().axis());
        }
        if (source.plays(field, EdgeMapping.Role.AMOUNT)) {
            return spec.amount(name, typeOf(field));
        }
        if (source.plays(field, EdgeMapping.Role.CURRENCY)) {
            isNew(source, spec.currency(name).properties(), field);
            return spec.currency(name);
        }
        return source.plays(field, EdgeMapping.Role.ID)
                ? spec.id(name, typeOf(field))
                : spec.property(name, typeOf(field));
    }

    private static void agreeOnRoles(MappingEntry source, EdgeMapping link, EdgeSpec spec) {
        Map<EdgeMapping.Role, String> roles = link.roles();
        agree(source, "the time", spec.timeName().orElse("none"), roles.getOrDefault(EdgeMapping.Role.TIME, "none"));
        agree(source, "the id", spec.idName().orElse("none"), roles.getOrDefault(EdgeMapping.Role.ID, "none"));
        agree(
                source,
                "the amount",
                spec.amountName().orElse("none"),
                roles.getOrDefault(EdgeMapping.Role.AMOUNT, "none"));
        agree(
                source,
                "the currency",
                spec.currencyName().orElse("none"),
                roles.getOrDefault(EdgeMapping.Role.CURRENCY, "none"));
        int time = source.indexOf(EdgeMapping.Role.TIME);
        Form form = time < 0 ? null : source.fields().get(time).form();
        if (form != null && (form.type() != ValueType.INTEGER || form.has("unit"))) {
            agree(source, "the kind of time", spec.timeAxis(), form.axis());
        }
    }

    /** Whether the type still lacks the field's property. If it has it, their types must agree. */
    private static boolean isNew(MappingEntry source, List<PropertySpec> properties, MappedField field) {
        Optional<PropertySpec> existing = find(properties, field.property());
        existing.filter(property -> property.type() != ValueType.ANY)
                .ifPresent(property ->
                        agree(source, "the type of " + Words.quote(field.property()), property.type(), typeOf(field)));
        return existing.isEmpty();
    }

    private static void agree(MappingEntry source, String what, Object before, Object now) {
        if (!before.equals(now)) {
            throw new InputException("For the " + source.element() + ", " + what + " is " + before + ", but "
                    + (source.files().isEmpty() ? "the mapping" : source.files().get(0)) + " would make it " + now);
        }
    }

    private static Optional<PropertySpec> find(List<PropertySpec> properties, String name) {
        return properties.stream()
                .filter(property -> property.name().equals(name))
                .findFirst();
    }

    private static ValueType typeOf(MappedField field) {
        return requireNonNull(field.form().type());
    }
}
