package io.tidegraph.bench.internal.finbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The updates in a dataset's {@code incremental/} folder, in stream order: by time, then operation, then row. It holds
 * one row of each file in memory.
 */
public final class UpdateStream implements AutoCloseable {
    private static final String FOLDER = "incremental";
    private static final Pattern FILE_NAME = Pattern.compile(".*?(Read)?Write(\\d+)\\.csv");

    private final List<RequestFile> files = new ArrayList<>();
    private final PriorityQueue<Head> heads = new PriorityQueue<>(
            Comparator.<Head>comparingLong(head -> head.update().time())
                    .thenComparing(head -> head.update().request().operation())
                    .thenComparingInt(Head::file));

    private UpdateStream() {}

    /** One row, due at {@code time} in epoch milliseconds. */
    public record Update(long time, Request request, WriteCall call) {}

    /** Whether a dataset comes with updates. */
    public static boolean existsIn(Path dataset) {
        return Files.isDirectory(dataset.resolve(FOLDER));
    }

    /** Opens the stream of a dataset, given the dataset or its {@code incremental/} folder. */
    public static UpdateStream open(Path dataset) {
        UpdateStream stream = new UpdateStream();
        try {
            for (Path file : filesIn(dataset)) {
                stream.files.add(new RequestFile(file, operationOf(file)));
                stream.readFrom(stream.files.size() - 1, Long.MIN_VALUE);
            }
            return stream;
        } catch (RuntimeException failure) {
            stream.close();
            throw failure;
        }
    }

    /** The next update, or null at the end. */
    public @Nullable Update next() {
        Head head = heads.poll();
        if (head == null) {
            return null;
        }
        readFrom(head.file(), head.update().time());
        return head.update();
    }

    @Override
    public void close() {
        files.forEach(RequestFile::close);
    }

    private void readFrom(int index, long previousTime) {
        RequestFile file = files.get(index);
        Request request = file.next();
        if (request == null) {
            return;
        }
        try {
            long time = request.integer("time");
            if (time < previousTime) {
                throw file.lines.error("the time " + time + " is before the previous row's " + previousTime
                        + "; each file must be sorted by time");
            }
            heads.add(new Head(index, new Update(time, request, WriteCall.of(request))));
        } catch (IllegalArgumentException bad) {
            throw file.lines.error(bad);
        }
    }

    private static List<Path> filesIn(Path dataset) {
        Path folder = existsIn(dataset) ? dataset.resolve(FOLDER) : dataset;
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> files =
                    entries.filter(UpdateStream::isVisibleCsv).sorted().toList();
            if (files.stream().noneMatch(file -> matcher(file).matches())) {
                throw new WorkloadException(
                        dataset + " has no updates: expected files like " + FOLDER + "/" + Operation.TW1.fileName());
            }
            return files;
        } catch (IOException failure) {
            throw WorkloadException.cannot("list", folder, failure);
        }
    }

    private static boolean isVisibleCsv(Path file) {
        String name = file.getFileName().toString();
        return name.endsWith(".csv") && !name.startsWith(".");
    }

    private static Matcher matcher(Path file) {
        return FILE_NAME.matcher(file.getFileName().toString());
    }

    private static Operation operationOf(Path file) {
        Matcher name = matcher(file);
        if (name.matches()) {
            String wanted = (name.group(1) == null ? "TW" : "TRW") + name.group(2);
            for (Operation operation : Operation.values()) {
                if (operation.name().equals(wanted)) {
                    return operation;
                }
            }
        }
        throw new WorkloadException(
                file + " names no update: expected a name that ends in Write1-19.csv or ReadWrite1-3.csv");
    }

    private record Head(int file, Update update) {}
}
