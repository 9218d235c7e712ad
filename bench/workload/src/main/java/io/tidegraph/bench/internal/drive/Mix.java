package io.tidegraph.bench.internal.drive;

import io.tidegraph.bench.internal.finbench.Operation;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Which operations run, and how often.
 *
 * @param parameters the folder with the complex reads' parameter files
 * @param gaps LDBC's "frequencies" where they differ from its own: a complex read with twice the gap runs half as often
 * @param readsPerWrite the complex and simple reads together, per row of the update stream
 */
public record Mix(Path parameters, Set<Operation> disabled, Map<Operation, Integer> gaps, double readsPerWrite) {
    public static final int READS_PER_WRITE = 20;

    private static final List<Integer> LDBC_GAPS = List.of(26, 37, 106, 36, 72, 316, 48, 9, 384, 37, 20, 44);

    public Mix {
        if (!(readsPerWrite >= 0 && readsPerWrite <= 1e6)) {
            throw new IllegalArgumentException(
                    "The reads per write must be from 0 to a million, but are " + readsPerWrite);
        }
        gaps.forEach((read, gap) -> {
            if (!read.isComplexRead() || gap < 1) {
                throw new IllegalArgumentException(
                        "A frequency needs one of TCR1-12 and a number from 1 on, not " + read + "=" + gap);
            }
        });
    }

    int gapOf(Operation complexRead) {
        int number = Integer.parseInt(complexRead.name().substring("TCR".length()));
        return gaps.getOrDefault(complexRead, LDBC_GAPS.get(number - 1));
    }

    /** The operations of a range that are switched on. */
    List<Operation> enabled(Operation first, Operation last) {
        return EnumSet.range(first, last).stream()
                .filter(operation -> !disabled.contains(operation))
                .toList();
    }
}
