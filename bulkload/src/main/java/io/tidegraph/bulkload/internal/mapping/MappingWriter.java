package io.tidegraph.bulkload.internal.mapping;

import io.tidegraph.Indexing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.representer.StandardRepresenter;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Writes a mapping as the YAML that {@link MappingReader} reads, one line for each property. */
public final class MappingWriter {
    /** The reader takes every scalar for text, so one like {@code true} or {@code 0071} needs no quotes. */
    private static final DumpSettings SETTINGS = DumpSettings.builder()
            .setSchema(new FailsafeSchema())
            .setIndicatorIndent(2)
            .setIndentWithIndicator(true)
            .setSplitLines(false)
            .build();

    private MappingWriter() {}

    public static String write(List<MappingEntry> entries) {
        Map<String, List<Object>> yaml = new TreeMap<>(Comparator.reverseOrder());
        for (MappingEntry entry : entries) {
            yaml.computeIfAbsent(entry.isEdges() ? "edges" : "vertices", section -> new ArrayList<>())
                    .add(describe(entry));
        }
        StandardRepresenter withoutBlocks = new StandardRepresenter(SETTINGS) {
            @Override
            protected Node representScalar(Tag tag, String text, ScalarStyle style) {
                // A block of text would take several lines, and does not keep every kind of line break.
                return super.representScalar(
                        tag, text, style == ScalarStyle.LITERAL ? ScalarStyle.DOUBLE_QUOTED : style);
            }
        };
        return new Dump(SETTINGS, withoutBlocks).dumpToString(yaml);
    }

    static String word(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }

    private static Map<String, Object> describe(MappingEntry entry) {
        Map<String, Object> yaml = new LinkedHashMap<>(Map.of("type", entry.type()));
        if (!entry.files().isEmpty()) {
            yaml.put("files", oneOrList(entry.files()));
        }
        yaml.putAll(entry.dialect().settings());
        yaml.putAll(entry.shared().settings());
        EdgeMapping link = entry.link();
        if (link == null) {
            yaml.put("key", oneOrList(entry.key()));
        } else {
            yaml.put("from", describe(link.from()));
            yaml.put("to", describe(link.to()));
            Optional.ofNullable(link.missing()).ifPresent(missing -> yaml.put("missing", word(missing)));
            new TreeMap<>(link.roles()).forEach((role, property) -> yaml.put(word(role), property));
        }
        yaml.put("others", word(entry.others()));
        Map<String, Object> properties = new LinkedHashMap<>();
        entry.fields().forEach(field -> properties.put(field.property(), describe(field)));
        yaml.put("properties", properties);
        return yaml;
    }

    private static Map<String, Object> describe(EdgeEnd end) {
        Map<String, Object> yaml = new LinkedHashMap<>(Map.of("type", end.type()));
        yaml.put("columns", oneOrList(end.columns()));
        Optional.ofNullable(end.ifEmpty()).ifPresent(text -> yaml.put("if-empty", text));
        return yaml;
    }

    private static Map<String, Object> describe(MappedField field) {
        Map<String, Object> yaml = new LinkedHashMap<>(Map.of("column", oneOrList(field.columns())));
        yaml.putAll(field.form().settings());
        if (field.optional()) {
            yaml.put("optional", "true");
        }
        if (field.indexing() != Indexing.NONE) {
            yaml.put("index", word(field.indexing()));
        }
        return yaml;
    }

    /** The list is a copy, since the library writes an alias for one that it meets twice. */
    private static Object oneOrList(List<String> texts) {
        return texts.size() == 1 ? texts.get(0) : new ArrayList<>(texts);
    }
}
