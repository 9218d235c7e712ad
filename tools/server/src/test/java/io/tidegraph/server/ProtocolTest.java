package io.tidegraph.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.tools.internal.wire.Tags;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ProtocolTest {
    private static Served served;

    @BeforeAll
    static void start(@TempDir Path directory) {
        served = new Served(directory, settings -> settings.maxMessageBytes = 200_000);
    }

    @AfterAll
    static void stop() {
        served.close();
    }

    @ParameterizedTest
    @CsvSource({
        "000001ff000808050002040400000003, 00000405",
        "00020404, 00000404",
        "00000304, 00000304",
        "0000000500000404, 00000005",
        "00000205, 00000205",
        "000308050000020400000003, 00000000"
    })
    void theFirstOfferThatIsSpokenWins(String offers, String chosen) throws IOException {
        try (RawBolt bolt = new RawBolt(served)) {
            assertThat(bolt.offer(offers)).isEqualTo(chosen);
        }
    }

    /** The times are 4,500 seconds in UTC and 8,100 on the local clock. A vertex gains a field in version 5. */
    @ParameterizedTest
    @CsvSource({
        "0304, '', b346c91fa42ac90e10b34e",
        "0404, utc, b349c911942ac90e10b34e",
        "0005, '', b349c911942ac90e10b44e"
    })
    void versionsThatLogInWithHelloHaveTheirOwnStructures(String version, String patch, String bytes)
            throws IOException {
        try (RawBolt bolt = new RawBolt(served)) {
            bolt.offer("0000" + version);
            Map<String, Object> hello = new HashMap<>(RawBolt.token(Served.PASSWORD));
            hello.put("patch_bolt", List.of(patch));
            bolt.add(Tags.HELLO, hello)
                    .add(Tags.ROUTE, Map.of("address", "db:1"), List.of(), version.equals("0304") ? "neo4j" : Map.of())
                    .run("MATCH (a:Account {id: 1}) RETURN datetime('1970-01-01T02:15:00.000000042+01:00'), a")
                    .pull(-1)
                    .flush();
            assertThat(bolt.receive().map(0).containsKey("patch_bolt")).isEqualTo(!patch.isEmpty());
            assertThat(bolt.receive().map(0).toString()).contains("WRITE", "READ", "ROUTE", "[db:1]");
            bolt.receive();
            assertThat(HexFormat.of().formatHex(bolt.receiveBytes())).startsWith("b17192" + bytes);
        }
    }

    @Test
    void rowsComeInTheBatchesAskedFor() throws IOException {
        try (RawBolt bolt = RawBolt.loggedIn(served)) {
            bolt.run(Served.ENDLESS + "RETURN b")
                    .pull(2)
                    .add(Tags.DISCARD, Map.of("n", 3))
                    .pull(1);
            assertThat(bolt.answers(7)).containsExactly("SUCCESS", "[1]", "[2]", "MORE", "MORE", "[6]", "MORE");
            bolt.add(Tags.DISCARD, Map.of("n", -1))
                    .run("UNWIND [1, 2] AS i RETURN i")
                    .pull(2);
            assertThat(bolt.answers(5)).containsExactly("SUCCESS", "SUCCESS", "[1]", "[2]", "SUCCESS");
        }
    }

    @Test
    void afterAFailureAllIsIgnoredUntilReset() throws IOException {
        try (RawBolt bolt = RawBolt.loggedIn(served)) {
            bolt.add(Tags.BEGIN, Map.of()).run("CREATE (:Account {id: 7})").pull(-1);
            bolt.run("UNWIND [1, 0] AS i RETURN 1 / i").pull(-1).add(Tags.COMMIT);
            assertThat(bolt.answers(7)).endsWith("[1]", "ArithmeticError", "IGNORED");
            bolt.add(Tags.RESET)
                    .run("MATCH (a:Account {id: 7}) RETURN count(a)")
                    .pull(-1);
            assertThat(bolt.answers(4)).containsExactly("SUCCESS", "SUCCESS", "[0]", "SUCCESS");
        }
    }

    @Test
    void resetAndLeavingBothStopARunningStatement() throws Exception {
        try (RawBolt bolt = RawBolt.loggedIn(served)) {
            bolt.run(Served.ENDLESS_SUM).pull(-1).flush();
            Served.await(served::holdsASnapshot);
            bolt.add(Tags.RESET).run("RETURN 1").pull(-1);
            assertThat(bolt.answers(6)).containsAnyOf("Terminated", "IGNORED").endsWith("SUCCESS", "[1]", "SUCCESS");
            bolt.run(Served.ENDLESS_SUM).pull(-1).flush();
            Served.await(served::holdsASnapshot);
        }
        Served.await(() -> !served.holdsASnapshot());
    }

    @Test
    void aLongPipelineIsAnsweredInOrderByWhicheverThread() throws IOException {
        String text = "UNWIND range(1, 2000) AS a RETURN $i + min(a) - 1";
        try (RawBolt bolt = RawBolt.loggedIn(served)) {
            List<String> expected = new ArrayList<>();
            for (int i = 0; i < 200; i++) {
                bolt.add(Tags.RUN, text, Map.of("i", i), Map.of()).pull(-1);
                expected.addAll(List.of("SUCCESS", "[" + i + "]", "SUCCESS"));
            }
            assertThat(bolt.answers(expected.size())).isEqualTo(expected);
        }
    }

    @Test
    void telemetryCannotKeepAResultOpen() throws IOException {
        try (RawBolt bolt = RawBolt.loggedIn(served)) {
            bolt.add(Tags.TELEMETRY, 2).run("RETURN 1").add(Tags.TELEMETRY, 2);
            assertThat(bolt.answers(3)).containsExactly("SUCCESS", "SUCCESS", "Invalid");
        }
    }

    @Test
    void aFailureSaysWhatHasCommittedAndNothingOlder() throws IOException {
        try (RawBolt bolt = RawBolt.loggedIn(served)) {
            bolt.run("CREATE (:Account {id: 30})").pull(-1).answers(2);
            bolt.run("RETURN $missing").flush();
            assertThat(bolt.receive().map(0).toString()).contains("Missing").doesNotContain("commit");

            bolt.add(Tags.RESET).answers(1);
            bolt.run("UNWIND [31, 32, 30] AS id CALL (id) { CREATE (:Account {id: id}) } IN TRANSACTIONS OF 1 ROW")
                    .flush();
            assertThat(bolt.receive().map(0).toString())
                    .contains("ConstraintValidationFailed", "after committing 2 of its batches");

            bolt.add(Tags.RESET).run("CREATE (a:Account {id: 33}) RETURN a").answers(2);
            bolt.pull(0).flush();
            assertThat(bolt.receive().map(0).toString()).contains("The statement has committed");
        }
    }

    @Test
    void messagesMayArriveInAnyPieces() throws IOException {
        try (RawBolt bolt = RawBolt.loggedIn(served)) {
            bolt.write("0000");
            for (byte single : bolt.run("RETURN 1").pull(-1).pending()) {
                bolt.write(new byte[] {single});
            }
            assertThat(bolt.answers(3)).containsExactly("SUCCESS", "[1]", "SUCCESS");
        }
    }

    static Stream<Arguments> badMessages() {
        String run = "b3108152";
        return Stream.of(
                Arguments.of("not a structure", "01", "Invalid"),
                Arguments.of("an unknown message", "b055", "Invalid"),
                Arguments.of("a second HELLO", "b101a0", "Invalid"),
                Arguments.of("COMMIT without BEGIN", "b012", "Invalid"),
                Arguments.of("PULL without RUN", "b13fa1816eff", "Invalid"),
                Arguments.of("an extension that was not agreed", "b040", "Invalid"),
                Arguments.of("too few fields", "b1108152", "Invalid"),
                Arguments.of("a field of the wrong type", "b31001a0a0", "Invalid"),
                Arguments.of("bytes after the end", run + "a0a000", "Invalid"),
                Arguments.of("a reserved marker", run + "c4a0", "Invalid"),
                Arguments.of("a string that is not UTF-8", "b31082c328a0a0", "Invalid"),
                Arguments.of("a string of 2 GB", "b310d27fffffff", "Invalid"),
                Arguments.of("a list of negative size", run + "a18161d6ffffffff", "Invalid"),
                Arguments.of("a number as a key", run + "a10101a0", "Invalid"),
                Arguments.of("deep nesting", run + "a18161" + "91".repeat(30_000) + "01a0", "TooLarge"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("badMessages")
    void aBadMessageCostsOnlyItsOwnConnection(String name, String hex, String code) throws IOException {
        try (RawBolt bystander = RawBolt.loggedIn(served);
                RawBolt bolt = RawBolt.loggedIn(served)) {
            assertThat(bystander.add(Tags.BEGIN, Map.of()).answers(1)).containsExactly("SUCCESS");
            bolt.chunk(hex);
            assertThat(bolt.answers(1)).containsExactly(code);
            assertThat(bolt.isClosedByServer()).isTrue();
            assertThat(bystander.run("RETURN 1").pull(-1).add(Tags.COMMIT).answers(4))
                    .endsWith("SUCCESS", "SUCCESS");
        }
    }

    @Test
    void anOversizedMessageIsRefusedBeforeItEnds() throws IOException {
        try (RawBolt bolt = RawBolt.loggedIn(served);
                RawBolt stranger = RawBolt.greeted(served)) {
            bolt.write(Arrays.copyOf(bolt.run("x".repeat(900_000)).pending(), 500_000));
            assertThat(bolt.receive().map(0)).containsEntry("message", "A message takes at most 200000 bytes");
            assertThat(bolt.isClosedByServer()).isTrue();
            stranger.write(Arrays.copyOf(
                    stranger.add(Tags.LOGON, RawBolt.token("x".repeat(90_000))).pending(), 50_000));
            assertThat(stranger.answers(1)).containsExactly("TooLarge");
        }
    }

    @Test
    void nothingRunsWithoutALogin() throws IOException {
        try (RawBolt skipping = RawBolt.greeted(served);
                RawBolt wrong = RawBolt.greeted(served);
                RawBolt loggedOff = RawBolt.loggedIn(served)) {
            assertThat(skipping.run("RETURN 1").pull(-1).answers(1)).containsExactly("Invalid");
            wrong.add(Tags.LOGON, RawBolt.token("wrong")).add(Tags.RESET).run("RETURN 1");
            assertThat(wrong.answers(1)).containsExactly("Unauthorized");
            assertThat(wrong.isClosedByServer()).isTrue();
            assertThat(loggedOff.add(Tags.LOGOFF).run("RETURN 1").answers(2)).containsExactly("SUCCESS", "Invalid");
        }
    }

    @Test
    void damagedRequestsAreAlwaysAnsweredWithoutAnInternalError() throws IOException {
        long seed = Long.getLong("tidegraph.seed", 1);
        Random random = new Random(seed);
        for (int round = 0; round < 300; round++) {
            try (RawBolt bolt = RawBolt.loggedIn(served)) {
                Map<String, Object> parameters =
                        Map.of("v", List.of(1.5, "text", Instant.EPOCH, LocalDate.EPOCH, Map.of("k", 1L << 40)));
                byte[] bytes = bolt.add(Tags.RUN, "RETURN $v", parameters, Map.of("tx_timeout", 900, "mode", "r"))
                        .pending();
                for (int flips = 1 + random.nextInt(3); flips > 0; flips--) {
                    bytes[4 + random.nextInt(bytes.length - 6)] = (byte) random.nextInt();
                }
                bolt.write(bytes);
                assertThat(bolt.answers(1)).as("seed %d, round %d", seed, round).doesNotContain("UnknownError");
            }
        }
    }
}
