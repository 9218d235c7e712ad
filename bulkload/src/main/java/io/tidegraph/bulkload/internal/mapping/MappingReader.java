package io.tidegraph.bulkload.internal.mapping;

import io.tidegraph.Indexing;
import io.tidegraph.bulkload.internal.csv.CsvDialect;
import io.tidegraph.bulkload.internal.message.InputException;
import io.tidegraph.bulkload.internal.message.Words;
import io.tidegraph.bulkload.internal.value.Form;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.YamlUnicodeReader;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Reads a mapping from YAML, and so from JSON too. */
public final class MappingReader {
    private static final int MAX_NESTING = 16;
    private static final List<String> ROLES =
            Stream.of(EdgeMapping.Role.values()).map(MappingWriter::word).toList();
    private static final Map<String, Boolean> FLAGS = Map.of("true", true, "false", false);

    private MappingReader() {}

    /** Reads a mapping file. The files that it names are relative to its folder. */
    public static List<MappingEntry> read(Path file) {
        try (Reader in = new YamlUnicodeReader(Files.newInputStream(file))) {
            StringWriter yaml = new StringWriter();
            in.transferTo(yaml);
            return read(yaml.toString(), file.toString(), file.resolveSibling(""));
        } catch (CharacterCodingException e) {
            throw new InputException("Cannot read the mapping " + file + ": it is neither UTF-8 nor UTF-16", e);
        } catch (IOException e) {
            throw new InputException("Cannot read the mapping " + file + ": " + Words.reason(e), e);
        }
    }

    public static List<MappingEntry> read(String yaml, String origin, Path folder) {
        YamlMap top = new YamlMap(origin, compose(yaml, origin));
        top.allowOnly(List.of("vertices", "edges"));
        List<MappingEntry> sources = new ArrayList<>();
        top.maps("vertices").forEach(entry -> sources.add(source(entry, false, folder)));
        top.maps("edges").forEach(entry -> sources.add(source(entry, true, folder)));
        if (sources.isEmpty()) {
            throw top.fault("edges", "the mapping lists neither vertices nor edges");
        }
        return sources;
    }

    private static Node compose(String yaml, String origin) {
        LoadSettings settings = LoadSettings.builder()
                .setLabel(origin)
                .setSchema(new FailsafeSchema())
                .build();
        try {
            // The composer recurses, so depth is checked on the flat stream of events first.
            int depth = 0;
            for (Parser events = parser(yaml, settings); events.hasNext(); ) {
                Event event = events.next();
                depth += event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
                if (depth > MAX_NESTING) {
                    throw new InputException(origin + " is nested deeper than any mapping");
                }
            }
            return new Composer(settings, parser(yaml, settings))
                    .getSingleNode()
                    .orElseThrow(() -> new InputException(origin + " is empty"));
        } catch (YamlEngineException | NumberFormatException e) {
            // The scanner lets the second through for an escape or a version that is too large.
            throw new InputException(origin + " is not valid YAML: " + e.getMessage(), e);
        }
    }

    /** The library's shorter way to this, in its package {@code lowlevel}, is not exported on the module path. */
    private static Parser parser(String yaml, LoadSettings settings) {
        return new ParserImpl(settings, new StreamReader(settings, yaml));
    }

    private static MappingEntry source(YamlMap entry, boolean edges, Path folder) {
        entry.allowOnly(join(List.of(
                List.of("type", "files", "properties", "others"),
                edges ? join(List.of(List.of("from", "to", "missing"), ROLES)) : List.of("key"),
                CsvDialect.NAMES,
                Form.SHARED_NAMES)));
        EdgeMapping link = edges ? link(entry) : null;
        List<String> key = edges ? List.of() : entry.texts("key");
        List<String> named = link == null ? key : List.copyOf(link.roles().values());
        if (Set.copyOf(named).size() < named.size()) {
            throw entry.fault("key", "no property can serve twice");
        }
        List<MappedField> fields = new ArrayList<>();
        if (entry.has("properties")) {
            YamlMap properties = entry.map("properties");
            properties.names().forEach(name -> fields.add(field(properties, name)));
        }
        List<String> listed = fields.stream().map(MappedField::property).toList();
        fields.addAll(
                0,
                named.stream()
                        .filter(name -> !listed.contains(name))
                        .map(name -> MappedField.of(name, name, Form.UNKNOWN))
                        .toList());
        List<String> files = edges || entry.has("files") ? entry.texts("files") : List.of();
        return new MappingEntry(
                entry.text("type"),
                files.stream().map(file -> within(folder, file)).toList(),
                entry.apply(CsvDialect.NAMES, CsvDialect.UNKNOWN, CsvDialect::with),
                entry.apply(Form.SHARED_NAMES, Form.UNKNOWN, Form::with),
                fields,
                entry.has("others")
                        ? entry.choice("others", choices(MappingEntry.Others.values()))
                        : MappingEntry.Others.INFER,
                key,
                link);
    }

    private static String within(Path folder, String file) {
        boolean asIs = file.equals("-") || folder.toString().isEmpty() || new File(file).isAbsolute();
        return asIs ? file : folder + File.separator + file;
    }

    private static EdgeMapping link(YamlMap entry) {
        Map<EdgeMapping.Role, String> roles = new EnumMap<>(EdgeMapping.Role.class);
        for (EdgeMapping.Role role : EdgeMapping.Role.values()) {
            if (entry.has(MappingWriter.word(role))) {
                roles.put(role, entry.text(MappingWriter.word(role)));
            }
        }
        EdgeMapping.Missing missing =
                entry.has("missing") ? entry.choice("missing", choices(EdgeMapping.Missing.values())) : null;
        return new EdgeMapping(end(entry.map("from")), end(entry.map("to")), missing, roles);
    }

    private static EdgeEnd end(YamlMap end) {
        end.allowOnly(List.of("type", "columns", "if-empty"));

        return new EdgeEnd(end.text("type"), end.texts("columns"), end.has("if-empty") ? end.text("if-empty") : null);
    }

    private static MappedField field(YamlMap properties, String name) {
        if (properties.isText(name)) {
            Form form = properties.apply(List.of(name), Form.UNKNOWN, (none, same, type) -> none.with("type", type));
            return MappedField.of(name, name, form);
        }
        YamlMap field = properties.map(name);
        field.allowOnly(join(List.of(List.of("column", "optional", "index"), Form.NAMES)));
        return new MappedField(
                name,
                field.has("column") ? field.texts("column") : List.of(name),
                field.apply(Form.NAMES, Form.UNKNOWN, Form::with),
                field.has("optional") && field.choice("optional", FLAGS),
                field.has("index") ? field.choice("index", choices(Indexing.values())) : Indexing.NONE);
    }

    private static <E extends Enum<E>> Map<String, E> choices(E[] values) {
        return Stream.of(values).collect(Collectors.toMap(MappingWriter::word, value -> value));
    }

    private static List<String> join(List<List<String>> lists) {
        return lists.stream().flatMap(List::stream).toList();
    }
}
