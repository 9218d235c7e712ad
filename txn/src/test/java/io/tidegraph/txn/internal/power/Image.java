package io.tidegraph.txn.internal.power;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/** The folders and files that a power cut has left. */
public final class Image {
    /** Their bytes say nothing of the store, and the last two are written through a map and through stdio, unseen. */
    private static final List<String> IDLE_FILES = List.of("/reserve", "/lock.mdb", "/LOG");

    final Set<String> folders = new TreeSet<>();
    final Map<String, Contents> files = new TreeMap<>();

    /** All after the start is zeros. */
    record Contents(byte[] start, int length) {}

    public static Image of(Path root) throws IOException {
        Image image = new Image();
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.toList()) {
                String name = path.toString().substring(root.toString().length());
                if (Files.isDirectory(path)) {
                    image.addFolder(name);
                } else {
                    image.addFile(name, Files.readAllBytes(path), (int) Files.size(path));
                }
            }
        }
        return image;
    }

    void addFolder(String path) {
        folders.add(path);
    }

    void addFile(String path, byte[] contents, int length) {
        int end = Math.min(contents.length, length);
        while (end > 0 && contents[end - 1] == 0) {
            end--;
        }
        files.put(path, new Contents(Arrays.copyOf(contents, end), length));
    }

    public void writeTo(Path root) throws IOException {
        for (String folder : folders) {
            Files.createDirectory(Path.of(root + folder));
        }
        for (Map.Entry<String, Contents> file : files.entrySet()) {
            try (RandomAccessFile out = new RandomAccessFile(root + file.getKey(), "rw")) {
                out.write(file.getValue().start);
                out.setLength(file.getValue().length);
            }
        }
    }

    /** A line for each folder, and for each file that matters with its length and checksum. */
    public List<String> listing() {
        List<String> lines = new ArrayList<>(folders);
        files.forEach((path, contents) -> {
            if (IDLE_FILES.stream().noneMatch(path::contains)) {
                CRC32C checksum = new CRC32C();
                checksum.update(contents.start);
                lines.add(path + " " + contents.length + " " + Long.toHexString(checksum.getValue()));
            }
        });
        return lines;
    }
}
