package io.tidegraph.bulkload.internal.log;

import io.tidegraph.Catalog;
import io.tidegraph.MutableCatalog;
import io.tidegraph.bulkload.ImportException;
import io.tidegraph.bulkload.Origin;
import io.tidegraph.bulkload.internal.mapping.Field;
import io.tidegraph.bulkload.internal.mapping.MappingReader;
import io.tidegraph.bulkload.internal.mapping.MappingWriter;
import io.tidegraph.bulkload.internal.mapping.Source;
import io.tidegraph.bulkload.internal.read.Feed;
import io.tidegraph.internal.Sha256;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The catalog entries of imports: each file with its hash and mapping, the lines of its edges, and how far it got. */
public final class ImportLog {
    /** A file's number to its hash, its name and its mapping, each starting on a new line. */
    private static final String FILES = "import.files";
    /** A file's identity to the number that it last had. */
    private static final String HASHES = "import.hashes";
    /** The number of a file whose import is unfinished to the first line that is not yet committed. */
    private static final String POSITIONS = "import.positions";
    /** An edge id to a file's number, then lines of {@code first-edge first-line count} from that id on. */
    private static final String RANGES = "import.ranges";
    /** A hash of a type's name to a mapping with every column that has been read for it. */
    private static final String FORMS = "import.forms";

    private static final String STATE = "import.state";
    private static final String FILE_COUNT = "files";
    private static final int NUMBER_DIGITS = 15;

    private ImportLog() {}

    /** Consecutive edge ids that came from consecutive lines. Ids in it may be unused, as those of blank lines are. */
    public record Range(long firstEdge, long firstLine, long count) {}

    private record LoggedOrigin(String file, long line, String sha256, String mapping) implements Origin {}

    /** What a file is recognised by: its contents, its type, and how many such files came before it in this import. */
    public static String identity(Source source, String sha256, List<String> earlier) {
        String identity = hash(sha256 + source.element());
        while (earlier.contains(identity)) {
            identity = hash(identity);
        }
        return identity;
    }

    /** Records a file, and returns its number, which is at least 1. */
    public static long addFile(MutableCatalog catalog, Feed feed, String sha256, String identity) {
        long number = Long.parseLong(catalog.get(STATE, FILE_COUNT).orElse("0")) + 1;
        String mapping = MappingWriter.write(List.of(feed.source().withFiles(List.of(feed.name()))));
        catalog.put(STATE, FILE_COUNT, Long.toString(number));
        catalog.put(FILES, padded(number), sha256 + "\n" + feed.name().replace('\n', ' ') + "\n" + mapping);
        catalog.put(HASHES, identity, Long.toString(number));
        return number;
    }

    /** The number under which a file of this identity was last imported. */
    public static Optional<Long> findFile(Catalog catalog, String identity) {
        return catalog.get(HASHES, identity).map(Long::valueOf);
    }

    public static String nameOf(Catalog catalog, long file) {
        return origin(catalog, file, 0).file();
    }

    /** The error for contents that an earlier file had too, when no id would tell their rows from new ones. */
    public static ImportException alreadyLoaded(String earlier, String name) {
        return new ImportException(name + " is already loaded: " + earlier
                + " had the same contents. Without ids its payments would count twice; --force loads it all the same");
    }

    /** The first line of an unfinished file that is not yet committed; empty once its import has finished. */
    public static Optional<Long> position(Catalog catalog, long file) {
        return catalog.get(POSITIONS, padded(file)).map(Long::valueOf);
    }

    /** The numbers of the files whose import has not finished. */
    public static List<Long> unfinished(Catalog catalog) {
        return catalog.entries(POSITIONS).keySet().stream().map(Long::valueOf).toList();
    }

    public static void setPosition(MutableCatalog catalog, long file, long line) {
        catalog.put(POSITIONS, padded(file), Long.toString(line));
    }

    public static void finish(MutableCatalog catalog, long file) {
        catalog.remove(POSITIONS, padded(file));
    }

    /** Records ranges, in rising order, of one file's edges. */
    public static void addRanges(MutableCatalog catalog, long file, List<Range> ranges) {
        if (!ranges.isEmpty()) {
            StringBuilder text = new StringBuilder().append(file);
            for (Range range : ranges) {
                text.append('\n')
                        .append(range.firstEdge)
                        .append(' ')
                        .append(range.firstLine)
                        .append(' ')
                        .append(range.count);
            }
            catalog.put(RANGES, padded(ranges.get(0).firstEdge), text.toString());
        }
    }

    public static Optional<Origin> originOf(Catalog catalog, long edge) {
        List<Map.Entry<String, String>> entries =
                new ArrayList<>(catalog.entries(RANGES).entrySet());
        // Appends that ran at the same time interleave their ids, so the nearest entry need not be the one.
        Collections.reverse(entries);
        for (Map.Entry<String, String> entry : entries) {
            for (Range range : Long.parseLong(entry.getKey()) <= edge ? ranges(entry.getValue()) : List.<Range>of()) {
                if (edge >= range.firstEdge && edge - range.firstEdge < range.count) {
                    long file =
                            Long.parseLong(entry.getValue().lines().findFirst().orElseThrow());
                    return Optional.of(origin(catalog, file, range.firstLine + edge - range.firstEdge));
                }
            }
        }
        return Optional.empty();
    }

    /** Shows every range with its file's number. */
    static void forEachRange(Catalog catalog, BiConsumer<Long, Range> visitor) {
        for (String text : catalog.entries(RANGES).values()) {
            long file = Long.parseLong(text.lines().findFirst().orElseThrow());
            ranges(text).forEach(range -> visitor.accept(file, range));
        }
    }

    /** The edge id after every one that an import has used, deleted or not. */
    public static long edgeLimit(Catalog catalog) {
        return catalog.entries(RANGES).values().stream()
                .flatMap(text -> ranges(text).stream())
                .mapToLong(range -> range.firstEdge + range.count)
                .max()
                .orElse(0);
    }

    /** Remembers the forms of the sources' columns, beside those of earlier columns that they lack. */
    public static void addForms(MutableCatalog catalog, List<Source> sources, List<Source> earlier) {
        Map<String, Source> latest = new HashMap<>();
        earlier.forEach(source -> latest.put(source.element(), source));
        for (Source source : sources) {
            List<Field> fields = new ArrayList<>(source.fields());
            latest.getOrDefault(source.element(), source).fields().stream()
                    .filter(field -> source.indexOf(field.property()) < 0)
                    .forEach(field -> fields.add(field.asOptional()));
            Source all = source.withFields(fields).withFiles(List.of("-"));
            latest.put(source.element(), all);
            catalog.put(FORMS, hash(source.element()), MappingWriter.write(List.of(all)));
        }
    }

    /** For each type that has been imported, its latest source, with every column that any import had. */
    public static List<Source> forms(Catalog catalog) {
        return catalog.entries(FORMS).values().stream()
                .flatMap(yaml -> MappingReader.read(yaml, "the stored mapping", Path.of("")).stream())
                .toList();
    }

    private static Origin origin(Catalog catalog, long file, long line) {
        String[] parts = catalog.get(FILES, padded(file)).orElseThrow().split("\n", 3);
        return new LoggedOrigin(parts[1], line, parts[0], parts[2]);
    }

    private static List<Range> ranges(String text) {
        return text.lines()
                .skip(1)
                .map(line -> line.split(" ", 3))
                .map(parts -> new Range(Long.parseLong(parts[0]), Long.parseLong(parts[1]), Long.parseLong(parts[2])))
                .toList();
    }

    private static String padded(long number) {
        String digits = Long.toString(number);
        return "0".repeat(NUMBER_DIGITS - digits.length()) + digits;
    }

    private static String hash(String text) {
        return HexFormat.of().formatHex(Sha256.of(text), 0, 16);
    }
}
