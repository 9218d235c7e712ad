package io.tidegraph.bulkload.internal.export;

import io.tidegraph.Cardinality;
import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.ElementType;
import io.tidegraph.Indexing;
import io.tidegraph.Property;
import io.tidegraph.Schema;
import io.tidegraph.TimeAxis;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.bulkload.internal.build.RowEncoder;
import io.tidegraph.bulkload.internal.value.Form;
import io.tidegraph.kv.internal.schema.SchemaEditor;
import io.tidegraph.kv.internal.schema.StoredSchema;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** A schema as JSON. */
final class SchemaJson {
    private SchemaJson() {}

    static Map<String, Object> write(Schema schema) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("open", schema.isOpen());
        json.put("requiredFeatures", schema.requiredFeatures());
        json.put(
                "vertexTypes",
                schema.vertexTypes().stream().map(SchemaJson::write).toList());
        json.put("edgeTypes", schema.edgeTypes().stream().map(SchemaJson::write).toList());
        return json;
    }

    private static Map<String, Object> write(VertexType type) {
        return object(
                "name",
                type.name(),
                "key",
                type.key().stream().map(Property::name).toList(),
                "properties",
                properties(type));
    }

    private static Map<String, Object> write(EdgeType type) {
        Map<String, Object> json = object(
                "name",
                type.name(),
                "cardinality",
                type.cardinality().name(),
                "ends",
                type.ends().stream()
                        .map(ends -> object("source", ends.source(), "target", ends.target()))
                        .toList());
        type.timeProperty().ifPresent(property -> json.put("time", property.name()));
        TimeAxis axis = type.timeAxis();
        if (axis.valueType().equals(Optional.of(ValueType.INTEGER))) {
            axis.unit()
                    .ifPresent(unit -> json.put(
                            "steps",
                            object(
                                    "unit",
                                    unit.toString(),
                                    "origin",
                                    axis.origin().toString())));
        }
        type.amountProperty().ifPresent(property -> json.put("amount", property.name()));
        type.currencyProperty().ifPresent(property -> json.put("currency", property.name()));
        type.idProperty().ifPresent(property -> json.put("id", property.name()));
        type.timeToLive().ifPresent(age -> json.put("timeToLive", age.toString()));
        json.put("properties", properties(type));
        return json;
    }

    private static List<Map<String, Object>> properties(ElementType type) {
        return type.properties().stream()
                .map(property -> object(
                        "name",
                        property.name(),
                        "type",
                        property.type().name(),
                        "hot",
                        property.isHot(),
                        "index",
                        property.indexing().name()))
                .toList();
    }

    /** An object whose members stay in the order given: a name, its value, the next name, and so on. */
    static Map<String, Object> object(Object... namesAndValues) {
        Map<String, Object> json = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            json.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return json;
    }

    static StoredSchema read(Members json) {
        StoredSchema schema = RowEncoder.declare(
                json.flag("open") ? SchemaEditor.open(StoredSchema.EMPTY) : StoredSchema.EMPTY,
                json.objects("vertexTypes").stream().map(SchemaJson::vertexSpec).toList(),
                json.objects("edgeTypes").stream().map(SchemaJson::edgeSpec).toList());
        for (String feature : json.texts("requiredFeatures")) {
            schema = SchemaEditor.requireFeature(schema, feature, true);
        }
        return schema;
    }

    private static VertexSpec vertexSpec(Members type) {
        VertexSpec spec = VertexSpec.named(type.text("name"));
        for (Members property : type.objects("properties")) {
            String name = property.text("name");
            ValueType kind = property.choice("type", ValueType.class);
            spec = type.texts("key").contains(name) ? spec.key(name, kind) : spec.property(name, kind);
            spec = spec.index(name, property.choice("index", Indexing.class));
        }
        return spec;
    }

    private static EdgeSpec edgeSpec(Members type) {
        EdgeSpec spec = EdgeSpec.named(type.text("name")).cardinality(type.choice("cardinality", Cardinality.class));
        for (Members ends : type.objects("ends")) {
            spec = spec.between(ends.text("source"), ends.text("target"));
        }
        for (Members property : type.objects("properties")) {
            spec = withProperty(spec, type, property)
                    .index(property.text("name"), property.choice("index", Indexing.class));
        }
        return type.has("timeToLive") ? spec.timeToLive(Duration.parse(type.text("timeToLive"))) : spec;
    }

    private static EdgeSpec withProperty(EdgeSpec spec, Members type, Members property) {
        String name = property.text("name");
        ValueType kind = property.choice("type", ValueType.class);
        Predicate<String> plays = role -> type.has(role) && type.text(role).equals(name);
        if (plays.test("time")) {
            return spec.time(name, axis(type, kind));
        }
        if (plays.test("amount")) {
            return spec.amount(name, kind);
        }
        if (plays.test("currency")) {
            return spec.currency(name);
        }
        if (plays.test("id")) {
            return spec.id(name, kind);
        }
        return property.flag("hot") ? spec.hotProperty(name, kind) : spec.property(name, kind);
    }

    private static TimeAxis axis(Members type, ValueType kind) {
        if (!type.has("steps")) {
            return Form.of(kind).axis();
        }
        Members steps = type.object("steps");
        return TimeAxis.steps(Duration.parse(steps.text("unit")), Instant.parse(steps.text("origin")));
    }
}
