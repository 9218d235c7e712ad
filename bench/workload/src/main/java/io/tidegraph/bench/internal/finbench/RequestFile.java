package io.tidegraph.bench.internal.finbench;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A pipe-separated file of one operation's requests. An empty field is an absent parameter. */
final class RequestFile implements AutoCloseable {
    final NumberedLines lines;
    private final Operation operation;

    /** The parameter that each column holds. */
    private final int[] parameters;

    /** An update's columns are found by name. A read's go by position, since LDBC heads two of them alike. */
    RequestFile(Path file, Operation operation) {
        this.lines = NumberedLines.of(file);
        this.operation = operation;
        try {
            String header = lines.next();
            if (header == null) {
                throw lines.error("the header is missing");
            }
            String[] names = header.split("\\|", -1);
            parameters = operation.isRead() ? byPosition(names) : byName(names);
        } catch (RuntimeException failure) {
            lines.close();
            throw failure;
        }
    }

    /** The next row, or null at the end. */
    @Nullable
    Request next() {
        String line = lines.next();
        if (line == null) {
            return null;
        }
        String[] fields = line.split("\\|", -1);
        if (fields.length != parameters.length) {
            throw lines.error("the row has " + fields.length + " fields, but the header has " + parameters.length);
        }
        Request request = new Request(operation);
        for (int i = 0; i < fields.length; i++) {
            request.set(parameters[i], fields[i].isEmpty() ? null : fields[i]);
        }
        return request;
    }

    @Override
    public void close() {
        lines.close();
    }

    private int[] byPosition(String[] names) {
        if (names.length > operation.width()) {
            throw lines.error("the header has " + names.length + " columns; expected " + expectedHeader());
        }
        if (!names[0].isEmpty() && Character.isDigit(names[0].charAt(0))) {
            throw lines.error("the header is missing; expected " + expectedHeader());
        }
        return IntStream.range(0, names.length).toArray();
    }

    private int[] byName(String[] names) {
        int[] positions = new int[names.length];
        BitSet taken = new BitSet();
        for (int i = 0; i < names.length; i++) {
            int column = operation.columns().indexOf(names[i]);
            positions[i] = column >= 0 ? column : operation.indexOf(names[i]);
            if (positions[i] < 0 || taken.get(positions[i])) {
                throw lines.error("the column '" + names[i] + "' is unknown or repeated; expected " + expectedHeader());
            }
            taken.set(positions[i]);
        }
        return positions;
    }

    private String expectedHeader() {
        return String.join("|", operation.columns());
    }
}
