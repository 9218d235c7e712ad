package io.tidegraph.tools.internal.parquet;

import io.tidegraph.ValueType;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Writes rows as Parquet. No reader takes the output for a file until {@link #finish} has written its footer. */
public final class ParquetRows {
    private static final long ROW_GROUP_BYTES = 32 << 20;

    /** A dictionary takes many times its size in memory, and most columns of amounts outgrow it anyway. */
    private static final int DICTIONARY_BYTES = 32 << 10;

    private final List<Column> columns;
    private final ParquetWriter<List<@Nullable Object>> writer;

    /** The stream is left open. */
    public ParquetRows(OutputStream out, Map<String, ValueType> types) throws IOException {
        columns = types.entrySet().stream()
                .map(column -> new Column(column.getKey(), column.getValue()))
                .toList();
        writer = new Builder(new Target(out))
                .withCompressionCodec(CompressionCodecName.SNAPPY)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .withDictionaryPageSize(DICTIONARY_BYTES)
                .build();
    }

    /** Replaces the values of some rows with those that {@link #write} takes. Any thread may call this. */
    public List<List<@Nullable Object>> encode(List<List<@Nullable Object>> rows) {
        for (List<@Nullable Object> row : rows) {
            for (int i = 0; i < columns.size(); i++) {
                Object value = row.get(i);
                row.set(i, value == null ? null : columns.get(i).encode(value));
            }
        }
        return rows;
    }

    public void write(List<List<@Nullable Object>> encoded) throws IOException {
        for (List<@Nullable Object> row : encoded) {
            writer.write(row);
        }
    }

    public void finish() throws IOException {
        writer.close();
    }

    private final class Builder extends ParquetWriter.Builder<List<@Nullable Object>, Builder> {
        Builder(OutputFile file) {
            super(file);
        }

        @Override
        protected Builder self() {
            return this;
        }

        // The library deprecates its methods that name Hadoop, but they are still the ones that it requires.
        @Override
        @SuppressWarnings("deprecation")
        protected WriteSupport<List<@Nullable Object>> getWriteSupport(Configuration unused) {
            return new Fields();
        }
    }

    private final class Fields extends WriteSupport<List<@Nullable Object>> {
        private @Nullable RecordConsumer consumer;

        @Override
        @SuppressWarnings("deprecation")
        public WriteContext init(Configuration unused) {
            return new WriteContext(
                    new MessageType(
                            "row", columns.stream().map(Column::declaration).toList()),
                    Map.of());
        }

        @Override
        public void prepareForWrite(RecordConsumer next) {
            consumer = next;
        }

        @Override
        public void write(List<@Nullable Object> row) {
            RecordConsumer out = Objects.requireNonNull(consumer);
            out.startMessage();
            for (int i = 0; i < columns.size(); i++) {
                Object value = row.get(i);
                if (value != null) {
                    out.startField(columns.get(i).name(), i);
                    add(out, value);
                    out.endField(columns.get(i).name(), i);
                }
            }
            out.endMessage();
        }

        private static void add(RecordConsumer out, Object value) {
            if (value instanceof Long whole) {
                out.addLong(whole);
            } else if (value instanceof Double real) {
                out.addDouble(real);
            } else if (value instanceof Boolean truth) {
                out.addBoolean(truth);
            } else if (value instanceof Integer day) {
                out.addInteger(day);
            } else {
                out.addBinary((Binary) value);
            }
        }
    }

    /** The library's own targets are files, and this one may also be a pipe. */
    private static final class Target extends PositionOutputStream implements OutputFile {
        private final OutputStream out;
        private long position;

        Target(OutputStream out) {
            this.out = out;
        }

        @Override
        public long getPos() {
            return position;
        }

        @Override
        public void write(int next) throws IOException {
            out.write(next);
            position++;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
            position += length;
        }

        @Override
        public PositionOutputStream create(long blockSize) {
            return this;
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSize) {
            return this;
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
