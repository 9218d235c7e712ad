package io.tidegraph.kv.internal.layout;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.EdgeSpec;
import io.tidegraph.TimeAxis;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.kv.internal.schema.SchemaCodec;
import io.tidegraph.kv.internal.schema.SchemaEditor;
import io.tidegraph.kv.internal.schema.StoredEdgeType;
import io.tidegraph.kv.internal.schema.StoredProperty;
import io.tidegraph.kv.internal.schema.StoredSchema;
import io.tidegraph.kv.internal.schema.StoredType;
import io.tidegraph.kv.internal.value.ByteReader;
import io.tidegraph.kv.internal.value.ByteWriter;
import io.tidegraph.kv.internal.value.HotCell;
import io.tidegraph.kv.internal.value.OrderedCodec;
import io.tidegraph.kv.internal.value.ValueCodec;
import io.tidegraph.kv.internal.value.Values;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An input is a byte that chooses the decoder, and then a stored value that has passed its checksum. */
public class StoredFuzzTest {
    private static final StoredSchema SCHEMA = SchemaEditor.declare(
            SchemaEditor.declare(
                    StoredSchema.EMPTY,
                    VertexSpec.named("Account").key("id", ValueType.INTEGER).property("note", ValueType.ANY)),
            EdgeSpec.named("transfer").time("day", TimeAxis.DATE).amount("amount", ValueType.DECIMAL));

    static List<File> inputs() {
        return List.of(new File("src/test/resources/fuzz/stored").listFiles());
    }

    @ParameterizedTest
    @MethodSource("inputs")
    void aKeptInputPasses(File input) throws IOException {
        fuzzerTestOneInput(Files.readAllBytes(input.toPath()));
    }

    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length == 0) {
            return;
        }
        byte[] bytes = Arrays.copyOfRange(input, 1, input.length);
        switch (input[0]) {
            case 'b' -> unlessDamaged(() -> BlockCodec.decode(bytes), block -> checkBlock(block, bytes));
            case 'x' -> unlessDamaged(() -> ValueCodec.read(new ByteReader(bytes)), value -> checkValue(value, bytes));
            case 'v' -> unlessDamaged(() -> VertexRecord.decode(bytes, SCHEMA), values -> checkVertex(values, bytes));
            case 'e' -> unlessDamaged(() -> new EdgeRecord(bytes).decode(SCHEMA), values -> checkEdge(values, bytes));
            case 's' -> unlessDamaged(() -> SchemaCodec.decode(bytes), StoredFuzzTest::checkSchema);
            case 'c' -> unlessDamaged(() -> StoreState.decode(bytes), StoredFuzzTest::checkCounters);
            default -> {}
        }
    }

    private static <T> void unlessDamaged(Supplier<T> decoder, Consumer<T> check) {
        T decoded;
        try {
            decoded = decoder.get();
        } catch (CorruptStoreException damaged) {
            return;
        }
        check.accept(decoded);
    }

    private static void checkBlock(Block block, byte[] bytes) {
        assertTrue(block.count() <= bytes.length, "a block of few bytes takes much memory");
        long[] cells = block.cells();
        int stride = block.stride();
        if (block.count() > 1 && Arrays.equals(cells, 0, cells.length - stride, cells, stride, cells.length)) {
            // No writer repeats one row, so the format need not hold that.
            return;
        }
        // Into used memory, which must not show through.
        long[] used = new long[block.cells().length];
        Arrays.fill(used, -1);
        Block again = BlockCodec.decode(
                BlockCodec.encode(block, 0, block.count(), block.older()), new Block(used, Block.MIN_STRIDE, 0, 0));
        assertArrayEquals(block.cells(), again.cells());
        assertEquals(block.older(), again.older());
        for (ValueType type : ValueType.values()) {
            long cell = block.cells()[block.cells().length - 1];
            if (HotCell.supports(type) && HotCell.isInline(cell)) {
                unlessDamaged(() -> HotCell.decode(type, cell), Assertions::assertNotNull);
            }
        }
    }

    private static void checkValue(Object value, byte[] bytes) {
        ByteReader reading = new ByteReader(bytes);
        ByteReader skipping = new ByteReader(bytes);
        ValueCodec.read(reading);
        ValueCodec.skip(skipping);
        assertEquals(reading.position(), skipping.position());
        Object again = ValueCodec.read(new ByteReader(encode(value)));
        assertArrayEquals(encode(value), encode(again));
        if (value != null) {
            // What is read can be stored again and indexed.
            assertArrayEquals(OrderedCodec.encode(value), OrderedCodec.encode(Values.canonical(again)));
        }
    }

    private static void checkVertex(PropertyValues values, byte[] bytes) {
        for (StoredProperty property : values.type().storedProperties()) {
            assertArrayEquals(encode(values.get(property)), encode(VertexRecord.get(bytes, property.slot())));
        }
        byte[] record = VertexRecord.encode(values);
        assertArrayEquals(record, VertexRecord.encode(VertexRecord.decode(record, SCHEMA)));
    }

    private static void checkEdge(PropertyValues values, byte[] bytes) {
        EdgeRecord edge = new EdgeRecord(bytes);
        StoredProperty amount = values.type().property("amount");
        assertArrayEquals(encode(values.get(amount)), encode(edge.get(amount.slot())));
        EdgeRecord again = new EdgeRecord(EdgeRecord.encode(edge.source(), edge.target(), values));
        assertEquals(
                List.of(edge.source(), edge.target(), edge.time()),
                List.of(again.source(), again.target(), again.time()));
    }

    private static void checkSchema(StoredSchema schema) {
        byte[] encoded = SchemaCodec.encode(schema);
        assertArrayEquals(encoded, SchemaCodec.encode(SchemaCodec.decode(encoded)));
        for (StoredType type : schema.types()) {
            assertEquals(type, schema.typeOrNull(type.id()));
            PropertyValues empty = new PropertyValues(type);
            assertTrue(empty.toMap().isEmpty());
            if (type instanceof StoredEdgeType) {
                assertArrayEquals(new long[] {1, 2, 3}, Arrays.copyOf(empty.row(1, 2, 3), Block.MIN_STRIDE));
            }
        }
    }

    private static void checkCounters(StoreState state) {
        assertArrayEquals(state.encode(), StoreState.decode(state.encode()).encode());
    }

    private static byte[] encode(Object value) {
        ByteWriter out = new ByteWriter(16);
        ValueCodec.write(out, value);
        return out.toBytes();
    }
}
