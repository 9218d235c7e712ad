package io.tidegraph.tools.internal.query;

import io.tidegraph.queries.language.internal.seam.StatementText;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The words that can stand where the cursor is. */
final class Completion {
    private static final Pattern IN_EDGE = Pattern.compile("(?s).*-\\[[^\\](]*");

    private Completion() {}

    record Type(String name, boolean isEdge, List<String> properties) {}

    /** {@code before} is the text before the word being typed. */
    static List<String> candidates(List<Type> types, String before) {
        Stream<String> words;
        if (before.strip().equals(":")) {
            words = Shell.COMMANDS.stream().map(command -> command.substring(1));
        } else if (before.endsWith(":") || before.endsWith("|")) {
            boolean inEdge = IN_EDGE.matcher(before).matches();
            words = types.stream().filter(type -> type.isEdge == inEdge).map(type -> StatementText.escape(type.name));
        } else if (before.endsWith(".") || before.endsWith("{")) {
            words = types.stream().flatMap(type -> type.properties.stream()).map(StatementText::escape);
        } else {
            words = StatementText.keywordsAndFunctions();
        }
        return words.distinct().sorted().toList();
    }
}
