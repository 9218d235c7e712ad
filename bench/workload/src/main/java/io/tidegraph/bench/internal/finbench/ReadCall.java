package io.tidegraph.bench.internal.finbench;

import io.tidegraph.ReadTransaction;
import io.tidegraph.Window;
import io.tidegraph.queries.Truncation;
import io.tidegraph.queries.finbench.FinBench;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;

/** A read with its parameters parsed, ready to run any number of times. */
@FunctionalInterface
public interface ReadCall {
    /** Returns the rows, which {@link RowValues} takes apart. */
    List<?> run(FinBench finBench, ReadTransaction tx);

    /** Parses a read's parameters, or throws an {@link IllegalArgumentException} that says which is wrong. */
    static ReadCall of(Request request) {
        return switch (request.operation()) {
            case TCR3, TCR4 -> ofPair(request, request.integer("id1"), request.integer("id2"));
            case TCR10 -> ofPair(request, request.integer("pid1"), request.integer("pid2"));
            case TCR1, TCR2, TCR5, TCR6, TCR7, TCR8, TCR9, TCR11, TCR12 -> ofTruncated(request);
            case TSR1 -> {
                long id = request.integer("id");
                yield (ops, tx) -> ops.tsr1(tx, id).map(List::of).orElse(List.of());
            }
            default -> ofSimple(request);
        };
    }

    private static ReadCall ofPair(Request request, long first, long second) {
        Window window = request.window();
        return switch (request.operation()) {
            case TCR3 -> (ops, tx) -> List.of(ops.tcr3(tx, first, second, window));
            case TCR4 -> (ops, tx) -> ops.tcr4(tx, first, second, window);
            default -> (ops, tx) -> List.of(ops.tcr10(tx, first, second, window));
        };
    }

    private static ReadCall ofTruncated(Request request) {
        long id = request.integer("id");
        Window window = request.window();
        Truncation cut = request.truncation();
        double threshold = threshold(request);
        return switch (request.operation()) {
            case TCR1 -> (ops, tx) -> ops.tcr1(tx, id, window, cut);
            case TCR2 -> (ops, tx) -> ops.tcr2(tx, id, window, cut);
            case TCR5 -> (ops, tx) -> ops.tcr5(tx, id, window, cut);
            case TCR6 -> {
                double transfers = request.number("threshold1");
                double withdraws = request.number("threshold2");
                yield (ops, tx) -> ops.tcr6(tx, id, transfers, withdraws, window, cut);
            }
            case TCR7 -> (ops, tx) -> List.of(ops.tcr7(tx, id, threshold, window, cut));
            case TCR8 -> (ops, tx) -> ops.tcr8(tx, id, (float) threshold, window, cut);
            case TCR9 -> (ops, tx) -> List.of(ops.tcr9(tx, id, threshold, window, cut));
            case TCR11 -> (ops, tx) -> List.of(ops.tcr11(tx, id, window, cut));
            default -> (ops, tx) -> ops.tcr12(tx, id, window, cut);
        };
    }

    private static ReadCall ofSimple(Request request) {
        long id = request.integer("id");
        Window window = request.window();
        double threshold = threshold(request);
        return switch (request.operation()) {
            case TSR2 -> (ops, tx) -> List.of(ops.tsr2(tx, id, window));
            case TSR3 -> (ops, tx) -> List.of(ops.tsr3(tx, id, threshold, window));
            case TSR4 -> (ops, tx) -> ops.tsr4(tx, id, threshold, window);
            case TSR5 -> (ops, tx) -> ops.tsr5(tx, id, threshold, window);
            case TSR6 -> (ops, tx) -> LongArrayList.wrap(ops.tsr6(tx, id, window));
            default -> throw new IllegalArgumentException(request.operation() + " is not a read");
        };
    }

    private static double threshold(Request request) {
        return request.operation().indexOf("threshold") < 0 ? 0 : request.number("threshold");
    }
}
