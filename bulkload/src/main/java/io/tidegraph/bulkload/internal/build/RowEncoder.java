package io.tidegraph.bulkload.internal.build;

import io.tidegraph.EdgeSpec;
import io.tidegraph.VertexSpec;
import io.tidegraph.bulkload.internal.mapping.MappingEntry;
import io.tidegraph.bulkload.internal.plan.ParsedRow;
import io.tidegraph.kv.internal.layout.PropertyValues;
import io.tidegraph.kv.internal.layout.VertexRecord;
import io.tidegraph.kv.internal.schema.SchemaEditor;
import io.tidegraph.kv.internal.schema.StoredProperty;
import io.tidegraph.kv.internal.schema.StoredSchema;
import io.tidegraph.kv.internal.schema.StoredType;
import io.tidegraph.kv.internal.schema.StoredVertexType;
import java.util.List;

/** Turns the rows of one file into the store's bytes. Threads can share it. */
public final class RowEncoder {
    private final StoredType type;
    private final List<StoredProperty> properties;
    private final List<StoredVertexType> keyed;

    public RowEncoder(MappingEntry source, StoredSchema schema) {
        this.type = source.isEdges() ? schema.edgeType(source.type()) : schema.vertexType(source.type());
        this.properties = source.fields().stream()
                .map(field -> type.property(field.property()))
                .toList();
        this.keyed = source.isEdges()
                ? source.ends().stream()
                        .map(end -> schema.vertexType(end.type()))
                        .toList()
                : List.of(schema.vertexType(source.type()));
    }

    /** The schema that a plan's types make of an earlier one. */
    public static StoredSchema declare(StoredSchema earlier, List<VertexSpec> vertexTypes, List<EdgeSpec> edgeTypes) {
        StoredSchema schema = earlier;
        for (VertexSpec spec : vertexTypes) {
            schema = SchemaEditor.declare(schema, spec);
        }
        for (EdgeSpec spec : edgeTypes) {
            schema = SchemaEditor.declare(schema, spec);
        }
        return schema;
    }

    public StoredType type() {
        return type;
    }

    public PropertyValues values(ParsedRow row) {
        PropertyValues values = new PropertyValues(type);
        for (int field = 0; field < properties.size(); field++) {
            values.set(properties.get(field), row.value(field));
        }
        return values;
    }

    /** The record of a vertex that has nothing but {@link ParsedRow#key this key}. Equal keys give equal bytes. */
    public byte[] key(ParsedRow row, int end) {
        StoredVertexType vertexType = keyed.get(end);
        PropertyValues values = new PropertyValues(vertexType);
        List<Object> parts = row.key(end);
        for (int part = 0; part < parts.size(); part++) {
            values.set(vertexType.keyParts().get(part), parts.get(part));
        }
        return VertexRecord.encode(values);
    }
}
