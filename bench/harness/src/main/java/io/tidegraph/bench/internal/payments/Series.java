package io.tidegraph.bench.internal.payments;

import java.io.Serializable;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The payments as they were sent: those of a population, of which some stretches went to other payees. */
public record Series(Population population, List<Stretch> stretches) implements Serializable {
    /** It lasts from the payment with this number until the next stretch. */
    public record Stretch(long first, Payees payees) implements Serializable {}

    public static Series of(Population population) {
        return new Series(population, List.of());
    }

    Series then(long first, Payees payees) {
        return new Series(
                population,
                Stream.concat(stretches.stream(), Stream.of(new Stretch(first, payees)))
                        .toList());
    }

    Payment payment(long number) {
        return population.payment(number, payee(number));
    }

    int payee(long number) {
        if (number >= population.payments()) {
            for (int i = stretches.size() - 1; i >= 0; i--) {
                if (stretches.get(i).first() <= number) {
                    return stretches.get(i).payees().of(population, number);
                }
            }
        }
        return population.payee(number);
    }

    /** How many payments the hub received in the 30 days before the one with this number. */
    long monthAtHub(long number) {
        long start = population.millis(number) - Population.MONTH_DAYS * Population.DAY;
        return LongStream.iterate(
                        number - 1, earlier -> earlier >= 0 && population.millis(earlier) > start, later -> later - 1)
                .filter(earlier -> payee(earlier) == Population.HUB)
                .count();
    }
}
