package io.tidegraph.bench.internal.workloads;

import io.tidegraph.bench.internal.worker.Call;
import io.tidegraph.bench.internal.worker.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Draws calls from a seed. The writes go on where the last draw left them, so none is repeated early. */
public final class Sequence {
    private final SplittableRandom random;
    private final List<Read> reads;
    private final List<Write> writes;
    private final Map<String, Integer> drawn = new HashMap<>();

    public Sequence(long seed, List<Read> reads, List<Write> writes) {
        this.random = new SplittableRandom(seed);
        this.reads = reads;
        this.writes = writes;
    }

    public Call next(Write write) {
        return write.calls().apply(drawn.merge(write.statement().name(), 1, Integer::sum) - 1);
    }

    /** One read, or with a chance of {@code writePercent} any write. */
    public Call mixed(Read read, int writePercent) {
        return random.nextInt(100) < writePercent ? next(pick(writes, Write::weight)) : any(read);
    }

    /** A kind by its share, then an operation of that kind. Every kind with a share must have an operation. */
    public Call realistic(Map<Statement.Kind, Integer> shares) {
        Statement.Kind kind = pick(List.of(Statement.Kind.values()), each -> shares.getOrDefault(each, 0));
        List<Write> candidates = writes.stream()
                .filter(write -> write.statement().kind() == kind)
                .toList();
        if (!candidates.isEmpty()) {
            return next(pick(candidates, Write::weight));
        }
        return any(pick(reads, read -> read.statement().kind() == kind ? 1 : 0));
    }

    public boolean has(Statement.Kind kind) {
        return Stream.concat(
                        reads.stream().map(Read::statement), writes.stream().map(Write::statement))
                .anyMatch(statement -> statement.kind() == kind);
    }

    private Call any(Read read) {
        return read.calls().get(random.nextInt(read.calls().size()));
    }

    private <T> T pick(List<T> choices, ToLongFunction<T> weight) {
        long point = random.nextLong(choices.stream().mapToLong(weight).sum());
        int index = 0;
        while ((point -= weight.applyAsLong(choices.get(index))) >= 0) {
            index++;
        }
        return choices.get(index);
    }
}
