package io.tidegraph.tools.internal.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Budget;
import io.tidegraph.Graph;
import io.tidegraph.queries.language.Query;
import io.tidegraph.tools.internal.output.OutputFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.ExternalTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Types at the shell through a terminal made of streams. */
@Timeout(60)
class PromptTest {
    private final PipedOutputStream keys = new PipedOutputStream();
    private final StringWriter rows = new StringWriter();
    private final BlockingQueue<String> remarks = new LinkedBlockingQueue<>();

    @Test
    void completesContinuesRemembersAndCancels(@TempDir Path folder) throws Exception {
        Path history = folder.resolve("history");
        try (Graph graph = Graph.open(folder.resolve("db"));
                StatementSession session = new LocalSession(graph, Budget.UNLIMITED);
                Terminal terminal = new ExternalTerminal(
                        "test", "xterm", new PipedInputStream(keys), OutputStream.nullOutputStream(), UTF_8)) {
            terminal.setSize(new Size(120, 40));
            terminal.enterRawMode();
            Query.prepare("CREATE GRAPH TYPE { (:Account {balance INTEGER}), ()-[:Above]->() }")
                    .run(graph, Map.of());
            CompletableFuture<Void> shell = CompletableFuture.runAsync(() -> {
                try {
                    Prompt.run(terminal, new Shell(session, OutputFormat.CSV, rows, remarks::add), session, history);
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            });

            assertThat(type("CREATE (a:A\t {balance: 7})-[:A\t]->(a)\rRETURN a.bal\t, 'x\\\\!' AS text;\r"))
                    .contains("1 row in", "edges created: 1");
            assertThat(rows.toString()).isEqualTo("a.balance,text\n7,x\\!\n");
            assertThat(type("RETRUN 1;\r")).contains("did you mean 'RETURN'");

            keys.write(
                    "MATCH WALK ()-[*1..9]->() UNWIND range(1, 2000000000) AS i RETURN i LIMIT 1; UNWIND range(1, 2000000000) AS i UNWIND range(1, i) AS j RETURN max(j);\r"
                            .getBytes(UTF_8));
            keys.flush();
            assertThat(remarks.take()).contains("1 row in");
            String remark = null;
            while (remark == null) {
                terminal.raise(Terminal.Signal.INT);
                remark = remarks.poll(200, TimeUnit.MILLISECONDS);
            }
            assertThat(remark).contains("cancelled");

            assertThat(type("RETURN 1;\r")).contains("1 row in");
            assertThat(type("\u0010\r")).as("the previous statement again").contains("1 row in");
            keys.write(":quit\r".getBytes(UTF_8));
            keys.flush();
            shell.get();
        }
        assertThat(history).content().contains("CREATE (a:Account {balance: 7})-[:Above]->(a)");
    }

    private String type(String text) throws IOException, InterruptedException {
        keys.write(text.getBytes(UTF_8));
        keys.flush();
        return remarks.take();
    }
}
