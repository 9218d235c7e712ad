package io.tidegraph.bench.internal.harness;

import io.tidegraph.bench.internal.worker.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * How long and how hard each system is run.
 *
 * @param warmUp for each read
 * @param settling the most that a process goes on warming up while its compiler is busy
 * @param turn the least length of a turn of reads
 * @param repetitions of an import or a start
 * @param workers the numbers of threads that are swept
 * @param clients the threads that write, when a write is measured alone
 * @param writePercent the share of writes in the mixed workload
 * @param mix the share of each kind of operation in the realistic workload
 */
public record Effort(
        Duration warmUp,
        Duration settling,
        Duration turn,
        int rounds,
        int repetitions,
        List<Integer> workers,
        int clients,
        int writePercent,
        Map<Statement.Kind, Integer> mix,
        long seed) {

    Effort withTurns(Duration length, int maxRounds) {
        return new Effort(
                length,
                settling,
                length,
                Math.min(rounds, maxRounds),
                repetitions,
                workers,
                clients,
                writePercent,
                mix,
                seed);
    }
}
