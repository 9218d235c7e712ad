package io.tidegraph.bench.internal.drive;

import static java.util.Objects.requireNonNull;

import io.tidegraph.Graph;
import io.tidegraph.bench.internal.finbench.Answer;
import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.bench.internal.finbench.ReadParameters;
import io.tidegraph.bench.internal.finbench.Request;
import io.tidegraph.bench.internal.finbench.RowValues;
import io.tidegraph.queries.finbench.FinBench;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/** Runs tasks, on any number of threads, and spawns the simple reads from the accounts that reads return. */
final class Performer {
    private static final int REMEMBERED = 1024;
    private static final String LDBC_THRESHOLD = "100";
    private static final Set<Operation> GIVE_ACCOUNTS = EnumSet.of(
            Operation.TCR1,
            Operation.TCR2,
            Operation.TCR4,
            Operation.TCR6,
            Operation.TCR8,
            Operation.TCR12,
            Operation.TSR4,
            Operation.TSR5,
            Operation.TSR6);

    private final Graph graph;
    private final FinBench finBench;
    private final List<Operation> simpleReads;
    private final long[] latestAccounts = new long[REMEMBERED];
    private long accountsSeen;

    Performer(Graph graph, List<Operation> simpleReads) {
        this.graph = graph;
        this.simpleReads = simpleReads;
        finBench = FinBench.on(graph.schema());
    }

    /** Tells {@code listener} of each operation as it ends: first the task's own, then those that it spawns. */
    void perform(Task task, BiConsumer<Request, Answer> listener) {
        if (task instanceof Task.Update update) {
            listener.accept(update.row().request(), Answer.write(update.row().call(), graph, finBench));
        } else if (task instanceof Task.Read read) {
            Answer answer = Answer.read(read.call(), graph, finBench);
            listener.accept(read.request(), answer);
            followUp(read, answer, listener);
        }
    }

    private void followUp(Task.Read parent, Answer answer, BiConsumer<Request, Answer> listener) {
        SplittableRandom random = new SplittableRandom(parent.seed());
        long start = parent.request().integer("startTime");
        long end = parent.request().integer("endTime");
        for (int round = 0; round < parent.rounds(); round++) {
            for (Operation read : simpleReads) {
                OptionalLong own = pick(parent.request().operation(), answer, random);
                OptionalLong account = own.isPresent() ? own : recall(random);
                if (account.isEmpty()) {
                    return;
                }
                Request request = ReadParameters.around(read, account.getAsLong(), 0, start, end);
                if (read == Operation.TSR4 || read == Operation.TSR5) {
                    request.set("threshold", LDBC_THRESHOLD);
                }
                Answer simple = Answer.to(request, graph, finBench);
                listener.accept(request, simple);
                pick(read, simple, random);
            }
        }
    }

    /** One of the accounts in an answer, which is also kept for reads that return none. */
    private OptionalLong pick(Operation read, Answer answer, SplittableRandom random) {
        if (answer.rows().isEmpty() || !GIVE_ACCOUNTS.contains(read)) {
            return OptionalLong.empty();
        }
        Object row = answer.rows().get(random.nextInt(answer.rows().size()));
        long account = (Long) requireNonNull(RowValues.of(row).get(0));
        remember(account);
        return OptionalLong.of(account);
    }

    private synchronized void remember(long account) {
        latestAccounts[(int) (accountsSeen++ % REMEMBERED)] = account;
    }

    private synchronized OptionalLong recall(SplittableRandom random) {
        return accountsSeen == 0
                ? OptionalLong.empty()
                : OptionalLong.of(latestAccounts[(int) random.nextLong(Math.min(accountsSeen, REMEMBERED))]);
    }
}
