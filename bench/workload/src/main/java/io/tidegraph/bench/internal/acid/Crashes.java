package io.tidegraph.bench.internal.acid;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tidegraph.Direction;
import io.tidegraph.Graph;
import io.tidegraph.ReadTransaction;
import io.tidegraph.bench.internal.finbench.WorkloadException;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The tests that kill a writing process and open its store again. */
final class Crashes {
    private static final int PAYMENTS = 400;
    private static final int KILLS = 2;
    private static final long IDS_PER_PROCESS = 1L << 32;
    private static final long PATIENCE_MINUTES = 3;

    private final Subject subject;
    private final Path folder;
    private final Duration pause;

    Crashes(Subject subject, Path folder, Duration pause) {
        this.subject = subject;
        this.folder = folder;
        this.pause = pause;
    }

    String consistency() {
        withBank(bank -> {
            bank.open(new long[Payer.ACCOUNTS]);
            Bank.race(PAYMENTS, number -> {
                Payer.pay(bank, number);
                if (number % 20 == 0) {
                    verifyBalances(bank);
                }
            });
            verifyBalances(bank);
        });
        int acknowledged = payUntilKilled(IDS_PER_PROCESS).size();
        withBank(Crashes::verifyBalances);
        return "held during and after " + PAYMENTS + " transfers, and after " + acknowledged + " more and a kill";
    }

    String durability() {
        withBank(bank -> bank.open(new long[Payer.ACCOUNTS]));
        LongArrayList acknowledged = new LongArrayList();
        for (int kill = 1; kill <= KILLS; kill++) {
            acknowledged.addAll(payUntilKilled(kill * IDS_PER_PROCESS));
            withBank(bank -> {
                long lost = bank.read(tx -> acknowledged
                        .longStream()
                        .filter(id -> tx.findEdge(bank.transfer, id) == ReadTransaction.NONE)
                        .count());
                Anomaly.unless(lost == 0, lost + " of " + acknowledged.size() + " acknowledged transfers are lost");
            });
        }
        return acknowledged.size() + " acknowledged transfers survived " + KILLS + " kills";
    }

    private void withBank(Consumer<Bank> work) {
        try (Graph graph = subject.opener().apply(folder)) {
            work.accept(new Bank(graph, pause));
            List<String> problems = graph.check().problems();
            Anomaly.unless(problems.isEmpty(), "the store is damaged: " + problems);
        }
    }

    private static void verifyBalances(Bank bank) {
        try (ReadTransaction tx = bank.graph.beginRead()) {
            for (long id = 1; id <= Payer.ACCOUNTS; id++) {
                long derived = sum(bank, tx, id, Direction.IN) - sum(bank, tx, id, Direction.OUT);
                Anomaly.unlessEqual(bank.balance(tx, id), derived, "as the balance of account " + id);
            }
        }
    }

    private static long sum(Bank bank, ReadTransaction tx, long id, Direction direction) {
        return bank.transfers(tx, id, direction)
                .sumRemaining(bank.transfer.property("amount"))
                .longValueExact();
    }

    /** Returns the ids that the process acknowledged, up to the instant it died. */
    private LongArrayList payUntilKilled(long firstId) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(subject.payer());
        command.addAll(List.of(folder.toString(), Long.toString(firstId)));
        try {
            Process payer =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            // Killing through the handle leaves the pipe open, with the last acknowledgements still in it.
            Runnable kill = () -> payer.toHandle().destroyForcibly();
            CompletableFuture.delayedExecutor(PATIENCE_MINUTES, TimeUnit.MINUTES)
                    .execute(kill);
            try (BufferedReader output = payer.inputReader(UTF_8)) {
                return listen(output, kill);
            } finally {
                payer.destroyForcibly().onExit().join();
            }
        } catch (IOException failure) {
            throw WorkloadException.cannot("run", "the process to kill", failure);
        }
    }

    private static LongArrayList listen(BufferedReader output, Runnable kill) throws IOException {
        LongArrayList acknowledged = new LongArrayList();
        StringJoiner remarks = new StringJoiner("\n");
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            if (line.matches(Payer.ACKNOWLEDGED + "\\d+")) {
                acknowledged.add(Long.parseLong(line.substring(Payer.ACKNOWLEDGED.length())));
                if (acknowledged.size() == PAYMENTS) {
                    kill.run();
                }
            } else {
                remarks.add(line);
            }
        }
        Anomaly.unless(
                acknowledged.size() >= PAYMENTS,
                "the paying process stopped after " + acknowledged.size() + " transfers: " + remarks);
        return acknowledged;
    }
}
