package io.tidegraph.bench.internal.generator;

import io.tidegraph.bench.internal.finbench.Operation;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the guarantees and investments. */
final class Relations {
    private static final double GUARANTEEING_SHARE = 0.6;
    private static final int MAX_INVESTORS_OF_A_KIND = 5;
    private static final int RATIO_DECIMALS = 6;
    private static final int RATIO_UNITS = 1_000_000;
    private static final List<String> RELATIONS = List.of("business associate", "family", "friends");

    private final Population population;
    private final Draws draws;
    private final Batch out;

    Relations(Batch out) {
        this.out = out;
        population = out.population;
        draws = out.draws;
    }

    /** The taker is less than half-way round the ring of its label, so no guarantee can be mutual. */
    void writeGuarantees(int giver) {
        int count = draws.chance(GUARANTEEING_SHARE) ? draws.few(2) : 0;
        for (int gap : draws.distinct(count, (population.persons - 1) / 2)) {
            out.writeEdge(
                    population.isPerson(giver) ? Operation.TW10 : Operation.TW11,
                    population.owner(giver),
                    population.owner(after(giver, gap)),
                    draws.pick(RELATIONS),
                    draws.comment());
        }
    }

    void writeInvestors(int company) {
        int[] persons = draws.distinct(1 + draws.below(MAX_INVESTORS_OF_A_KIND), population.persons);
        int[] gaps = draws.distinct(1 + draws.below(MAX_INVESTORS_OF_A_KIND), population.persons - 1);
        int count = persons.length + gaps.length;
        // The ratios are the pieces between random cuts, so they sum to 1 exactly.
        int[] cuts = IntStream.concat(
                        IntStream.of(draws.distinct(count - 1, RATIO_UNITS - 1)), IntStream.of(-1, RATIO_UNITS - 1))
                .sorted()
                .toArray();
        for (int i = 0; i < count; i++) {
            boolean byPerson = i < persons.length;
            out.writeEdge(
                    byPerson ? Operation.TW8 : Operation.TW9,
                    population.owner(byPerson ? persons[i] : after(company, gaps[i - persons.length])),
                    population.owner(company),
                    BigDecimal.valueOf((long) cuts[i + 1] - cuts[i], RATIO_DECIMALS),
                    draws.comment());
        }
    }

    /** The owner of the same label that follows {@code owner} with {@code gap} others in between. */
    private int after(int owner, int gap) {
        int first = population.isPerson(owner) ? 0 : population.persons;
        return first + (owner + 1 + gap) % population.persons;
    }
}
