package io.tidegraph.bulkload.internal.mapping;

import io.tidegraph.Indexing;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes sources as the YAML that {@link MappingReader} reads, one line for each property. */
public final class MappingWriter {
    private static final Pattern PLAIN = Pattern.compile("[\\w/][\\w/.-]*");

    /** YAML wants a question mark before a longer key. */
    private static final int MAX_SIMPLE_KEY_CHARS = 1024;

    private final StringBuilder yaml = new StringBuilder();

    private MappingWriter() {}

    public static String write(List<MappingEntry> sources) {
        MappingWriter writer = new MappingWriter();
        for (boolean edges : new boolean[] {false, true}) {
            List<MappingEntry> section =
                    sources.stream().filter(source -> source.isEdges() == edges).toList();
            writer.yaml.append(section.isEmpty() ? "" : edges ? "edges:\n" : "vertices:\n");
            section.forEach(writer::write);
        }
        return writer.yaml.toString();
    }

    private void write(MappingEntry source) {
        yaml.append("  - type: ").append(scalar(source.type())).append('\n');
        if (!source.files().isEmpty()) {
            line("files", list(source.files()));
        }
        source.dialect().settings().forEach((name, value) -> line(name, scalar(value)));
        source.shared().settings().forEach((name, value) -> line(name, scalar(value)));
        EdgeMapping link = source.link();
        if (link == null) {
            line("key", list(source.key()));
        } else {
            write(link);
        }
        line("others", word(source.others()));
        yaml.append(source.fields().isEmpty() ? "" : "    properties:\n");
        source.fields().forEach(field -> line(key(field.property()), describe(field)));
    }

    private void write(EdgeMapping link) {
        line("from", describe(link.from()));
        line("to", describe(link.to()));
        EdgeMapping.Missing missing = link.missing();
        if (missing != null) {
            line("missing", word(missing));
        }
        for (EdgeMapping.Role role : EdgeMapping.Role.values()) {
            String property = link.roles().get(role);
            if (property != null) {
                line(word(role), scalar(property));
            }
        }
    }

    private static String describe(EdgeEnd end) {
        String ifEmpty = end.ifEmpty();
        return "{type: " + scalar(end.type()) + ", columns: " + list(end.columns())
                + (ifEmpty == null ? "" : ", if-empty: " + scalar(ifEmpty)) + "}";
    }

    private static String describe(MappedField field) {
        StringJoiner parts = new StringJoiner(", ", "{", "}");
        parts.add("column: " + list(field.columns()));
        field.form().settings().forEach((name, value) -> parts.add(name + ": " + scalar(value)));
        if (field.optional()) {
            parts.add("optional: true");
        }
        if (field.indexing() != Indexing.NONE) {
            parts.add("index: " + word(field.indexing()));
        }
        return parts.toString();
    }

    private static String key(String property) {
        String key = scalar(property);
        return key.length() < MAX_SIMPLE_KEY_CHARS ? "  " + key : "  ? " + key + "\n      ";
    }

    private void line(String name, String value) {
        yaml.append("    ").append(name).append(": ").append(value).append('\n');
    }

    static String word(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }

    private static String list(List<String> texts) {
        return texts.size() == 1
                ? scalar(texts.get(0))
                : texts.stream().map(MappingWriter::scalar).collect(Collectors.joining(", ", "[", "]"));
    }

    private static String scalar(String text) {
        if (PLAIN.matcher(text).matches()) {
            return text;
        }
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c) || c == '\u2028' || c == '\u2029' || c >= '\uFEFF') {
                quoted.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return quoted.append('"').toString();
    }
}
