package io.tidegraph.bench.internal.drive;

import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.bench.internal.finbench.ReadCall;
import io.tidegraph.bench.internal.finbench.ReadParameters;
import io.tidegraph.bench.internal.finbench.Request;
import io.tidegraph.bench.internal.finbench.WorkloadException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/** Deals out the complex reads at their frequencies, each cycling through its parameters. For one thread at a time. */
final class ReadRota {
    private static final double DISSIPATION = 0.2;
    private static final int MAX_ROUNDS = 5;
    private static final double USUAL_WINDOW_MILLIS =
            (double) Duration.ofDays(30).toMillis();

    private final PriorityQueue<Turn> turns = new PriorityQueue<>(
            Comparator.<Turn>comparingLong(turn -> turn.taken * turn.gap).thenComparing(turn -> turn.read));
    private final SplittableRandom random = new SplittableRandom(1);

    ReadRota(Mix mix) {
        for (Operation read :
                mix.readsPerWrite() > 0 ? mix.enabled(Operation.TCR1, Operation.TCR12) : List.<Operation>of()) {
            List<Request> requests = ReadParameters.readIn(mix.parameters(), read);
            if (requests.isEmpty()) {
                throw new WorkloadException(
                        mix.parameters().resolve(read.fileName()) + " has no rows; add some, or disable " + read);
            }
            turns.add(new Turn(read, mix.gapOf(read), requests));
        }
    }

    private static final class Turn {
        final Operation read;
        final long gap;
        final List<Request> requests;
        final List<ReadCall> calls;
        long taken;

        Turn(Operation read, long gap, List<Request> requests) {
            this.read = read;
            this.gap = gap;
            this.requests = requests;
            calls = requests.stream().map(ReadCall::of).toList();
        }
    }

    boolean isEmpty() {
        return turns.isEmpty();
    }

    Task.Read next() {
        Turn turn = turns.remove();
        int row = (int) (turn.taken++ % turn.requests.size());
        turns.add(turn);
        Request request = turn.requests.get(row);
        double windowMillis = (double) request.integer("endTime") - (double) request.integer("startTime");
        return new Task.Read(request, turn.calls.get(row), rounds(windowMillis, random), random.nextLong());
    }

    /** LDBC's time bias: the longer a read's window, the more rounds of simple reads follow it. */
    static int rounds(double windowMillis, SplittableRandom random) {
        double length = Math.max(1, windowMillis) / USUAL_WINDOW_MILLIS;
        int rounds = 0;
        for (; rounds < MAX_ROUNDS; rounds++) {
            double state = 1 - rounds * DISSIPATION;
            double chance = length <= 1 ? StrictMath.pow(state, 1 / length) : 1 - StrictMath.pow(1 - state, length);
            if (random.nextDouble() >= chance) {
                break;
            }
        }
        return rounds;
    }
}
