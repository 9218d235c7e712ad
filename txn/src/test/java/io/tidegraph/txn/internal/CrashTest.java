package io.tidegraph.txn.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Direction;
import io.tidegraph.EdgeCursor;
import io.tidegraph.EdgeType;
import io.tidegraph.Engine;
import io.tidegraph.IdCursor;
import io.tidegraph.Pipeline;
import io.tidegraph.ReadTransaction;
import io.tidegraph.kv.internal.engine.Disk;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.kv.internal.store.StoreDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Kills a process at random moments, again and again on one store, and audits the store after each kill. */
@Tag(Scale.TAG)
class CrashTest {
    /** A line that the kill cut short has no semicolon. */
    private static final Pattern ACKNOWLEDGED = Pattern.compile("(transfer|offset) (\\S+);");

    private static final long EARLY_KILL_NANOS = TimeUnit.MILLISECONDS.toNanos(400);

    @TempDir
    Path temp;

    private final Set<String> transfers = new HashSet<>();
    private long lastOffset = -1;
    private int backups;

    @ParameterizedTest
    @MethodSource(Stores.SPREAD)
    void everyAcknowledgedCommitSurvivesAndNoPartialOne(Engine engine, Format format) throws Exception {
        int kills = Scale.of(format == Format.CURRENT ? 12 : 6, 300);
        Random random = new Random(Scale.SEED);
        Path store = temp.resolve("store");
        Path childTemp = Files.createDirectory(temp.resolve("tmp"));
        for (int round = 0; round < kills; round++) {
            CrashWorker.Job job = CrashWorker.Job.values()[round % CrashWorker.Job.values().length];
            List<String> options = List.of("-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + childTemp);
            boolean late = job != CrashWorker.Job.COMMIT && round / CrashWorker.Job.values().length % 2 == 0;
            runAndKill(
                    ChildJvm.command(options, CrashWorker.class, store, engine, job, round, format),
                    late,
                    random.nextDouble());

            assertThat(childTemp).as("native libraries left behind").isEmptyDirectory();
            try (Bank bank = new CrashWorker(store, engine, format).bank()) {
                audit(bank);
                requireAcknowledged(bank);
            }
            auditBackups(engine, format);
        }
        assertThat(transfers).hasSizeGreaterThan(kills / 2);
        assertThat(backups).isPositive();
        Scale.report(
                engine + " " + format,
                "%d kills; %,d acknowledged transfers, %,d messages and %d finished backups; nothing lost",
                kills,
                transfers.size(),
                lastOffset + 1,
                backups);
    }

    /**
     * An early kill comes within a fixed time, which on a busy machine reaches only a job's first steps. A late one lets
     * the job finish once, and comes within the time that this took.
     */
    private void runAndKill(List<String> command, boolean late, double shareOfTime)
            throws IOException, InterruptedException {
        Process child = ChildJvm.start(command);
        List<String> lines = Collections.synchronizedList(new ArrayList<>());
        Thread reader = new Thread(() -> child.inputReader(UTF_8).lines().forEach(lines::add));
        reader.start();
        try {
            Parallel.awaitTrue(() -> lines.contains("ready") || !child.isAlive());
            long readyNanos = System.nanoTime();
            Parallel.awaitTrue(() -> !late || lines.contains(CrashWorker.DONE) || !child.isAlive());
            long spanNanos = late ? System.nanoTime() - readyNanos : EARLY_KILL_NANOS;
            TimeUnit.NANOSECONDS.sleep((long) (shareOfTime * spanNanos));
            assertThat(child.isAlive()).as("%s", List.copyOf(lines)).isTrue();
        } finally {
            // Through the handle, which leaves the pipe open for the last acknowledgements.
            child.toHandle().destroyForcibly();
            child.waitFor();
        }
        reader.join();
        assertThat(lines).noneMatch(line -> line.contains("Exception"));
        for (String line : lines) {
            Matcher acknowledged = ACKNOWLEDGED.matcher(line);
            if (acknowledged.matches() && acknowledged.group(1).equals("offset")) {
                lastOffset = Long.parseLong(acknowledged.group(2));
            } else if (acknowledged.matches()) {
                transfers.add(acknowledged.group(2));
            }
        }
    }

    private void requireAcknowledged(Bank bank) {
        try (ReadTransaction tx = bank.graph().beginRead()) {
            EdgeType log = tx.schema().edgeType("log");
            assertThat(transfers.stream().filter(ref -> tx.findEdge(log, ref) == ReadTransaction.NONE))
                    .isEmpty();
            assertThat(position(tx)).isGreaterThanOrEqualTo(lastOffset);
        }
    }

    private static void audit(Bank bank) {
        assertThat(bank.graph().check().problems()).isEmpty();
        try (ReadTransaction tx = bank.graph().beginRead()) {
            EdgeCursor paid = tx.cursor(bank.pays(), Direction.OUT);
            EdgeCursor received = tx.cursor(bank.pays(), Direction.IN);
            EdgeCursor logged = tx.cursor(tx.schema().edgeType("log"), Direction.OUT);
            for (IdCursor accounts = tx.scan(bank.account()); accounts.next(); ) {
                long account = accounts.id();
                long balance = tx.get(account, "balance") instanceof Long stored ? stored : 0;
                assertThat(balance).isEqualTo(received.degree(account) - paid.degree(account));
                assertThat(logged.open(account, CrashWorker.KEPT_FROM, Long.MAX_VALUE)
                                .countRemaining())
                        .isEqualTo(paid.degree(account));
            }
            assertThat(logged.degree(tx.findVertex(bank.account(), "hub"))).isBetween(0L, 30L);
            assertThat(tx.count(tx.schema().edgeType("message"))).as("messages").isEqualTo(position(tx) + 1);
        }
    }

    private void auditBackups(Engine engine, Format format) throws IOException {
        Path folder = Files.createDirectories(temp.resolve("backups"));
        try (Stream<Path> targets = Files.list(folder)) {
            for (Path target : targets.toList()) {
                backups += StoreDirectory.holdsStore(target) ? 1 : 0;
                // An unfinished backup is no store at all, so this makes an empty one there.
                try (Bank copy = new CrashWorker(target, engine, format).bank()) {
                    audit(copy);
                }
                Disk.tryDeleteTree(target);
            }
        }
    }

    private static long position(ReadTransaction tx) {
        return tx.catalog()
                .get(Pipeline.POSITIONS, CrashWorker.STREAM)
                .map(Long::valueOf)
                .orElse(-1L);
    }
}
