package io.tidegraph.bench.internal.neo4j;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.neo4j.cli.AdminTool;
import org.neo4j.cli.ExecutionContext;

/** Runs {@code neo4j-admin database import full}, given a new home folder and the options that name the files. */
public final class Neo4jImport {
    private Neo4jImport() {}

    public static void main(String[] arguments) throws IOException {
        Path home = Path.of(arguments[0]);
        Path conf = Files.createDirectories(home.resolve("conf"));
        Files.write(conf.resolve("neo4j.conf"), Neo4jDatabase.SETTINGS);
        List<String> command = new ArrayList<>(List.of("database", "import", "full", "neo4j", "--id-type=integer"));
        command.add("--report-file=" + home.resolve("import.report"));
        command.addAll(Arrays.asList(arguments).subList(1, arguments.length));
        System.exit(AdminTool.execute(new ExecutionContext(home, conf), command.toArray(String[]::new)));
    }
}
