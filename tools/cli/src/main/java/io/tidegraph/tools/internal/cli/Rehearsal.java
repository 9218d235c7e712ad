package io.tidegraph.tools.internal.cli;

import io.tidegraph.kv.internal.seam.StoreFiles;
import io.tidegraph.tools.internal.command.Console;
import io.tidegraph.tools.internal.command.ExitStatus;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs the common commands on a little data, so that the launcher learns which classes to archive. */
public final class Rehearsal {
    private static final String PAYMENTS = "from,to,at,amount\na,b,2024-01-01 10:00,12.50\nb,a,2024-01-02 11:00,9\n";
    private static final String CASES = """
            {"op":"TSR1","params":{"id":1}}
            {"op":"TW12","params":{"accountId1":1,"accountId2":2,"time":1,"amount":1}}
            """;
    private static final String QUERY = "MATCH (a:Account {id: $id})-[e:transfer*1..2]->(b) WHERE b.id <> a.id"
            + " OPTIONAL MATCH (b)<-[f:transfer]-() RETURN b.id, count(*) AS n, sum(f.amount) ORDER BY n DESC LIMIT 3";

    private Rehearsal() {}

    public static void main(String[] arguments) throws IOException {
        Path scratch = Files.createTempDirectory("tidegraph-");
        try {
            rehearse(scratch);
        } finally {
            StoreFiles.tryDeleteTree(scratch);
        }
    }

    static void rehearse(Path folder) throws IOException {
        String data = folder.resolve("data").toString();
        String bank = folder.resolve("bank.db").toString();
        String flat = folder.resolve("flat.db").toString();
        String file =
                Files.writeString(folder.resolve("payments.csv"), PAYMENTS).toString();
        List.of(
                        List.of("finbench", "generate", "--scale", "0.01", data),
                        List.of("import", "--db", bank, data),
                        List.of("finbench", "run", "--db", bank, "-"),
                        List.of("finbench", "run", "--db", bank, "--via", "language", "-"),
                        List.of("import", "--db", flat, file, "--from=from", "--to=to", "--time=at", "--amount=amount"),
                        List.of("stats", "--db", flat, "--format", "json"),
                        List.of("query", "--db", flat, "--param", "id=\"a\"", QUERY))
                .forEach(Rehearsal::run);
    }

    private static void run(List<String> command) {
        Console console = Console.of(
                new ByteArrayInputStream(CASES.getBytes(StandardCharsets.UTF_8)),
                OutputStream.nullOutputStream(),
                System.err,
                false);
        if (Main.run(console, command.toArray(String[]::new)) != ExitStatus.DONE) {
            throw new IllegalStateException("The rehearsal failed at " + command);
        }
    }
}
