package io.tidegraph.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Budget;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.OpenMode;
import io.tidegraph.Transaction;
import io.tidegraph.server.internal.Network;
import io.tidegraph.server.internal.support.ServerSettings;
import io.tidegraph.spi.Changes;
import io.tidegraph.spi.CommitHook;
import io.tidegraph.tools.internal.client.Client;
import io.tidegraph.tools.internal.wire.Tags;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LifecycleTest {
    @TempDir
    Path directory;

    @Test
    void theFirstPasswordIsShownOnceAndCanBeReset() {
        String password;
        try (Served served = new Served(directory, settings -> settings.adminPassword = null)) {
            password = served.notices.get(0).replaceAll(".* ", "");
            assertThat(password).hasSize(24);
        }
        try (Served served = new Served(directory)) {
            assertThat(served.notices).isEmpty();
            Client.connect(served.server.boltUri(), "admin", password).close();
        }
        try (Served served = new Served(directory, settings -> settings.resetAdmin = true)) {
            assertThat(served.notices.toString()).doesNotContain(Served.PASSWORD);
            assertThat(served.admin("CALL dbms.users()")).containsExactly(List.of("admin", List.of("admin")));
        }
    }

    /** The hash is RFC 7914's first vector for PBKDF2 with HMAC-SHA-256. */
    @Test
    void aPasswordInTheFirstStoredFormStillOpens() {
        try (Graph graph = Graph.open(directory)) {
            graph.update(tx -> {
                tx.catalog().put("access.users", "old", "1\nreader");
                tx.catalog()
                        .put(
                                "access.passwords",
                                "old",
                                "1\npbkdf2-sha256 1 73616c74 55ac046e56e3089fec1691c22544b605f94185216dde0465e68b9d57c20dacbc");
            });
        }
        try (Graph graph = Graph.open(directory, GraphOptions.defaults().withMode(OpenMode.READ_ONLY));
                Server server = Server.start(
                        graph, ServerOptions.defaults().withBoltPort(0).withHttpPort(0));
                Client client = Client.connect(server.boltUri(), "old", "passwd")) {
            client.begin();
            assertThat(client.run("MATCH (n) RETURN count(n)", Map.of(), Budget.UNLIMITED, false)
                            .toList())
                    .containsExactly(List.of(0L));
            assertThatThrownBy(() -> client.run("CREATE ()", Map.of(), Budget.UNLIMITED, false))
                    .hasMessageContaining("can only read its store");
        }
    }

    @Test
    void closingLetsATransactionEndAndStartsNoOther() throws Exception {
        try (Served served = new Served(directory, settings -> settings.drainTime = Duration.ofMillis(1_500));
                RawBolt idle = RawBolt.loggedIn(served);
                RawBolt endless = RawBolt.loggedIn(served);
                RawBolt working = RawBolt.loggedIn(served)) {
            endless.run(Served.ENDLESS_SUM).pull(-1).flush();
            Served.await(served::holdsASnapshot);
            working.add(Tags.BEGIN, Map.of())
                    .run("CREATE (:Account {id: 7})")
                    .pull(-1)
                    .answers(3);
            CompletableFuture<Void> closed = CompletableFuture.runAsync(served.server::close);
            assertThat(idle.isClosedByServer()).isTrue();
            assertThat(working.add(Tags.COMMIT).run("RETURN 1").answers(2))
                    .containsExactly("SUCCESS", "DatabaseUnavailable");
            closed.get(20, TimeUnit.SECONDS);
            assertThat(served.holdsASnapshot()).isFalse();
            assertThat(served.graph.check().vertices()).isEqualTo(4);
        }
    }

    /** A driver repeats a transaction after a transient error, and also after losing its connection. */
    @Test
    void closingTellsEachClientWhetherItsWorkCommitted() throws Exception {
        Gate gate = new Gate();
        try (Served served = new Served(
                        directory,
                        GraphOptions.defaults().withHook(gate),
                        settings -> settings.drainTime = Duration.ZERO);
                RawBolt endless = RawBolt.loggedIn(served);
                RawBolt batches = RawBolt.loggedIn(served);
                RawBolt committing = RawBolt.loggedIn(served)) {
            assertThat(endless.run(Served.ENDLESS_SUM).answers(1)).containsExactly("SUCCESS");
            endless.pull(-1).flush();
            batches.run("UNWIND [1, 100000] AS n CALL (n) { UNWIND range(1, n) AS a UNWIND range(1, n) AS b"
                            + " WITH n, sum(a % b) AS s CREATE (:Account {id: 100 + n}) } IN TRANSACTIONS OF 1 ROW")
                    .flush();
            Served.await(
                    () -> !served.admin("MATCH (a:Account {id: 101}) RETURN a").isEmpty());
            gate.shut = true;
            committing.add(Tags.BEGIN, Map.of()).run("CREATE (:Account {id: 7})");
            committing.pull(-1).add(Tags.COMMIT).flush();
            gate.reached.get(20, TimeUnit.SECONDS);
            CompletableFuture<Void> closed = CompletableFuture.runAsync(served.server::close);
            try {
                assertThat(endless.answers(1)).containsExactly("DatabaseUnavailable");
                assertThat(batches.answers(1)).containsExactly("PartlyCommitted");
            } finally {
                gate.opened.complete(true);
            }
            assertThat(committing.answers(4)).containsOnly("SUCCESS");
            closed.get(20, TimeUnit.SECONDS);
            assertThat(served.graph.check().vertices()).isEqualTo(5);
        }
    }

    /** Holds up a commit. */
    private static final class Gate implements CommitHook {
        final CompletableFuture<Boolean> reached = new CompletableFuture<>();
        final CompletableFuture<Boolean> opened = new CompletableFuture<>();
        volatile boolean shut;

        @Override
        public String feature() {
            return "gate";
        }

        @Override
        public void beforeCommit(Transaction transaction, Changes changes) {
            if (shut) {
                reached.complete(true);
                opened.join();
            }
        }
    }

    @Test
    void aPortThatIsTakenIsNamedAndNoUserIsMade() {
        try (Served served = new Served(directory.resolve("one"));
                Graph graph = Graph.open(directory.resolve("other"))) {
            int port = served.server.httpUri().getPort();
            assertThatThrownBy(() -> Server.start(
                            graph, ServerOptions.defaults().withBoltPort(0).withHttpPort(port)))
                    .hasMessageContaining("Cannot listen on port " + port);
            assertThat(graph.<List<String>>read(tx -> tx.catalog().sections())).isEmpty();
        }
    }

    @Test
    void listeningElsewhereWithoutTlsDrawsAWarning() throws IOException {
        ServerOptions everywhere = ServerOptions.defaults().withAddress(InetAddress.getByAddress(new byte[4]));
        assertThat(Network.warning(everywhere.settings)).get().asString().contains("0.0.0.0 without TLS");
        assertThat(Network.warning(everywhere.withTls(directory, directory).settings))
                .isEmpty();
        assertThat(Network.warning(ServerOptions.defaults().settings)).isEmpty();
    }

    @Test
    void withTlsNothingIsSpokenInTheClear() throws Exception {
        ServerSettings.Tls files = selfSigned();
        try (Served served = new Served(directory.resolve("db"), settings -> settings.tls = files)) {
            String at = "://" + served.server.boltUri().getAuthority();
            served.driver("bolt+ssc", "admin", Served.PASSWORD, Served.config()).verifyConnectivity();
            Client.connect(URI.create("bolt+ssc" + at), "admin", Served.PASSWORD)
                    .close();
            assertThatThrownBy(() -> served.client("admin")).hasMessageContaining("certification path");
            assertThatThrownBy(() -> Client.connect(URI.create("bolt" + at), "admin", Served.PASSWORD))
                    .hasMessageContaining("Cannot connect");
            assertThatThrownBy(() -> Served.send(served.request("/health"))).hasMessageContaining("certification path");
        }
    }

    private ServerSettings.Tls selfSigned() throws Exception {
        File file = directory.resolve("keys.p12").toFile();
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        List<String> command =
                new ArrayList<>(List.of(keytool, "-J-XX:TieredStopAtLevel=1", "-keystore", file.getPath()));
        command.addAll(List.of("-genkeypair -alias a -keyalg EC -dname CN=localhost -storepass secret".split(" ")));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        char[] secret = "secret".toCharArray();
        KeyStore keys = KeyStore.getInstance(file, secret);
        return new ServerSettings.Tls(
                pem("CERTIFICATE", keys.getCertificate("a").getEncoded()),
                pem("PRIVATE KEY", keys.getKey("a", secret).getEncoded()));
    }

    private Path pem(String kind, byte[] bytes) throws IOException {
        String text = Base64.getMimeEncoder().encodeToString(bytes);
        return Files.writeString(
                directory.resolve(kind), "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n".formatted(kind, text));
    }
}
