package io.tidegraph.bench.internal.generator;

import io.tidegraph.bench.internal.finbench.Operation;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;

/** Sorts each file of the update stream by time, in bounded memory: sorted runs go to disk and are merged. */
final class UpdateFiles {
    private final Path scratch;
    private final int maxRows;
    private final Map<Operation, List<Row>> buffered = new EnumMap<>(Operation.class);
    private final Map<Operation, List<Path>> runs = new EnumMap<>(Operation.class);
    private int rows;

    UpdateFiles(Path scratch, int maxRows) {
        this.scratch = scratch;
        this.maxRows = maxRows;
    }

    record Row(Operation operation, long time, String text) {}

    private record Head(long time, int run, String text) {}

    void add(Row row) throws IOException {
        buffered.computeIfAbsent(row.operation(), unused -> new ArrayList<>()).add(row);
        if (++rows == maxRows) {
            spill();
        }
    }

    /** Writes all 22 files. Rows of equal time keep the order in which they were added. */
    void writeTo(Path folder) throws IOException {
        spill();
        for (Operation operation : Operation.values()) {
            if (!operation.isRead()) {
                try (Writer file = Files.newBufferedWriter(folder.resolve(operation.fileName()))) {
                    file.append(String.join("|", operation.columns())).append('\n');
                    merge(runs.getOrDefault(operation, List.of()), file);
                }
            }
        }
    }

    private void spill() throws IOException {
        for (Map.Entry<Operation, List<Row>> entry : buffered.entrySet()) {
            List<Path> earlier = runs.computeIfAbsent(entry.getKey(), unused -> new ArrayList<>());
            Path run = scratch.resolve(entry.getKey() + "-" + earlier.size());
            earlier.add(run);
            entry.getValue().sort(Comparator.comparingLong(Row::time));
            try (Writer file = Files.newBufferedWriter(run)) {
                for (Row row : entry.getValue()) {
                    file.append(row.text()).append('\n');
                }
            }
        }
        buffered.clear();
        rows = 0;
    }

    private static void merge(List<Path> sorted, Writer file) throws IOException {
        PriorityQueue<Head> heads =
                new PriorityQueue<>(Comparator.comparingLong(Head::time).thenComparingInt(Head::run));
        List<BufferedReader> readers = new ArrayList<>();
        try {
            for (Path run : sorted) {
                readers.add(Files.newBufferedReader(run));
                readHead(readers, readers.size() - 1, heads);
            }
            for (Head head = heads.poll(); head != null; head = heads.poll()) {
                file.append(head.text()).append('\n');
                readHead(readers, head.run(), heads);
            }
        } finally {
            for (BufferedReader reader : readers) {
                reader.close();
            }
        }
        for (Path run : sorted) {
            Files.delete(run);
        }
    }

    private static void readHead(List<BufferedReader> readers, int run, Queue<Head> heads) throws IOException {
        String line = readers.get(run).readLine();
        if (line != null) {
            heads.add(new Head(Long.parseLong(line, 0, line.indexOf('|'), 10), run, line));
        }
    }
}
