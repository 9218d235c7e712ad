package io.tidegraph.tools.internal.upkeep;

import static java.util.Objects.requireNonNull;

import io.tidegraph.EdgeType;
import io.tidegraph.Graph;
import io.tidegraph.OpenMode;
import io.tidegraph.Schema;
import io.tidegraph.Window;
import io.tidegraph.tools.internal.command.ExitStatus;
import io.tidegraph.tools.internal.command.FormatOption;
import io.tidegraph.tools.internal.command.StoreOption;
import io.tidegraph.tools.internal.command.Subcommand;
import io.tidegraph.tools.internal.command.TimeArgument;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description =
                "Deletes the edges before a time. Untimed edges are never purged. Run compact to get the space back.",
        footer = "%nExample: tidegraph purge --db bank.db --before 2020-01-01 --type transfer")
public final class PurgeCommand extends Subcommand {
    @Mixin
    private final StoreOption store = new StoreOption();

    @Mixin
    private final FormatOption output = new FormatOption();

    @Option(
            names = "--before",
            required = true,
            paramLabel = "TIME",
            converter = TimeArgument.Converter.class,
            description = "Edges at this time and later stay.")
    private @Nullable TimeArgument before;

    @Option(
            names = {"--type", "--edge-type"},
            split = ",",
            paramLabel = "NAME",
            description = "Only these edge types. All that have a time by default.")
    private List<String> typeNames = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        TimeArgument limit = requireNonNull(before);
        Map<String, Long> purged = new LinkedHashMap<>();
        try (Graph graph = store.open(OpenMode.EXISTING)) {
            List<EdgeType> types = chosenTypes(graph.schema());
            // All types are checked before the first edge is deleted.
            for (EdgeType type : types) {
                limit.mismatch(type).ifPresent(reason -> {
                    throw wrongUsage("--before does not apply: " + reason);
                });
            }
            for (EdgeType type : types) {
                purged.put(type.name(), graph.purge(type, Window.ofTicks(Long.MIN_VALUE, limit.tick(type.timeAxis()))));
            }
        }
        List<List<Object>> rows = new ArrayList<>();
        purged.forEach((type, count) -> rows.add(List.of(type, count)));
        output.format.report(console().out(), Map.of("purged", purged), List.of("type", "purged"), rows);
        return ExitStatus.DONE;
    }

    private List<EdgeType> chosenTypes(Schema schema) {
        if (!typeNames.isEmpty()) {
            return typeNames.stream().distinct().map(schema::edgeType).toList();
        }
        schema.edgeTypes().stream()
                .filter(type -> type.timeProperty().isEmpty())
                .forEach(type -> console().say("The edges of type " + type.name() + " have no time, and stay."));
        return schema.edgeTypes().stream()
                .filter(type -> type.timeProperty().isPresent())
                .toList();
    }
}
