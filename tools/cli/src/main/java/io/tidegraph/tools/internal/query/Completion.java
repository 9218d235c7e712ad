package io.tidegraph.tools.internal.query;

import io.tidegraph.ElementType;
import io.tidegraph.Property;
import io.tidegraph.Schema;
import io.tidegraph.queries.language.internal.analysis.Signatures;
import io.tidegraph.queries.language.internal.syntax.Parsing;
import io.tidegraph.queries.language.internal.value.Names;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The words that can stand where the cursor is. */
final class Completion {
    private static final Pattern IN_EDGE = Pattern.compile("(?s).*-\\[[^\\](]*");

    private Completion() {}

    /** {@code before} is the text before the word being typed. */
    static List<String> candidates(Schema schema, String before) {
        List<ElementType> types = Stream.<ElementType>concat(schema.vertexTypes().stream(), schema.edgeTypes().stream())
                .toList();
        Stream<String> properties =
                types.stream().flatMap(type -> type.properties().stream()).map(Property::name);
        Stream<String> words;
        if (before.strip().equals(":")) {
            words = Shell.COMMANDS.stream().map(command -> command.substring(1));
        } else if (before.endsWith(":") || before.endsWith("|")) {
            words = (IN_EDGE.matcher(before).matches() ? schema.edgeTypes() : schema.vertexTypes())
                    .stream().map(ElementType::name).map(Names::escape);
        } else if (before.endsWith(".") || before.endsWith("{")) {
            words = properties.map(Names::escape);
        } else {
            words = Stream.concat(Parsing.keywords().stream(), Signatures.names().stream());
        }
        return words.distinct().sorted().toList();
    }
}
