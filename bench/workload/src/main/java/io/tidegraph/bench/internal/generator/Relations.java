package io.tidegraph.bench.internal.generator;

import io.tidegraph.bench.internal.finbench.Operation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Creates the edges that carry no money: sign-ins, guarantees and investments. */
final class Relations {
    private static final double GUARANTEEING_SHARE = 0.6;
    private static final int MAX_INVESTORS_OF_A_KIND = 5;
    private static final List<String> RELATIONS = List.of("business associate", "family", "friends");

    private final Population population;
    private final Draws draws;
    private final DatasetWriter out;

    Relations(Population population, Draws draws, DatasetWriter out) {
        this.population = population;
        this.draws = draws;
        this.out = out;
    }

    void writeAll() {
        population.media.forEach(this::writeSignIns);
        writeGuarantees(Operation.TW10, population.persons);
        writeGuarantees(Operation.TW11, population.companies);
        population.companies.forEach(this::writeInvestments);
    }

    private void writeSignIns(Entity medium) {
        for (int accounts = draws.few(3); accounts > 0; accounts--) {
            Entity account = draws.pick(population.accounts);
            for (int times = draws.few(5); times > 0; times--) {
                out.writeEdge(Operation.TW16, medium, account, draws.pick(Population.COUNTRIES), draws.comment());
            }
        }
    }

    private void writeGuarantees(Operation operation, List<Entity> owners) {
        Set<List<Long>> pairs = new HashSet<>();
        for (Entity giver : owners) {
            for (int count = draws.chance(GUARANTEEING_SHARE) ? draws.few(2) : 0; count > 0; count--) {
                Entity taker = draws.pick(owners);
                List<Long> pair = List.of(Math.min(giver.id(), taker.id()), Math.max(giver.id(), taker.id()));
                if (!giver.equals(taker) && pairs.add(pair)) {
                    out.writeEdge(operation, giver, taker, draws.pick(RELATIONS), draws.comment());
                }
            }
        }
    }

    private void writeInvestments(Entity company) {
        Set<Entity> persons = investors(population.persons);
        Set<Entity> companies = investors(population.companies);
        companies.remove(company);
        BigDecimal ratio = BigDecimal.ONE.divide(
                BigDecimal.valueOf((long) persons.size() + companies.size()), MathContext.DECIMAL64);
        persons.forEach(investor -> out.writeEdge(Operation.TW8, investor, company, ratio, draws.comment()));
        companies.forEach(investor -> out.writeEdge(Operation.TW9, investor, company, ratio, draws.comment()));
    }

    private Set<Entity> investors(List<Entity> candidates) {
        Set<Entity> chosen = new LinkedHashSet<>();
        for (int count = draws.below(MAX_INVESTORS_OF_A_KIND); count >= 0; count--) {
            chosen.add(draws.pick(candidates));
        }
        return chosen;
    }
}
