package io.tidegraph.bench.internal.generator;

import io.tidegraph.bench.internal.finbench.Operation;
import java.util.List;

/** Writes the persons, companies, accounts and media, with their deletes, blocks and sign-ins. */
final class Parties {
    private static final List<String> COUNTRIES = List.of("Brazil", "China", "Germany", "India", "Kenya", "Mexico");
    private static final List<String> MEDIUM_TYPES = List.of("IPv4", "IPv6", "MAC", "PHONE", "POS", "QRCode", "RFID");
    private static final List<String> LEVELS = List.of("Low", "Medium", "High");
    private static final double BLOCKED_SHARE = 0.05;
    private static final double BLOCKED_LATER_SHARE = 0.02;

    private final Population population;
    private final Period period;
    private final Draws draws;
    private final Batch out;

    Parties(Batch out) {
        this.out = out;
        population = out.population;
        period = population.recipe.period();
        draws = out.draws;
    }

    void writeOwner(int number) {
        Entity owner = population.owner(number);
        long id = owner.id();
        String country = draws.pick(COUNTRIES);
        String city = "City " + draws.below(100);
        if (population.isPerson(number)) {
            long birthday = period.start() - draws.between(18 * 365, 50 * 365) * Period.DAY;
            String gender = draws.chance(0.5) ? "female" : "male";
            out.write(Operation.TW1, owner.created(), 0, id, "Person " + id, false, gender, birthday, country, city);
            maybeBlock(Operation.TW19, owner);
        } else {
            String name = "Company " + id;
            String url = "https://company" + id + ".example";
            out.write(Operation.TW2, owner.created(), 0, id, name, false, country, city, "Trade", draws.comment(), url);
        }
        for (int account = population.firstAccountOf(number);
                account < population.firstAccountOf(number + 1);
                account++) {
            writeAccount(population.isPerson(number) ? Operation.TW4 : Operation.TW5, owner, account);
        }
    }

    void writeMedium(int number) {
        Entity medium = population.lasting(number, population.appear(draws));
        out.write(
                Operation.TW3,
                medium.created(),
                0,
                medium.id(),
                draws.pick(MEDIUM_TYPES),
                draws.chance(BLOCKED_SHARE),
                lastLogin(medium),
                draws.pick(LEVELS) + " risk");
        // The paper's datasets have more sign-ins per medium from SF10 on.
        int mostTimes = population.recipe.scale() < 10 ? 5 : 9;
        for (int accounts = draws.few(3); accounts > 0; accounts--) {
            Entity account = population.account(draws.below(population.accounts));
            for (int times = draws.few(mostTimes); times > 0; times--) {
                out.writeEdge(Operation.TW16, medium, account, draws.pick(COUNTRIES), draws.comment());
            }
        }
    }

    private void writeAccount(Operation operation, Entity owner, int number) {
        Entity account = population.account(number);
        out.write(
                operation,
                account.created(),
                owner.created(),
                owner.id(),
                account.id(),
                draws.comment(),
                population.typeOf(number),
                draws.chance(BLOCKED_SHARE),
                "Account " + number,
                "555-0" + draws.between(100, 200),
                "mail.example",
                draws.pick(MEDIUM_TYPES),
                lastLogin(account),
                draws.pick(LEVELS) + " level");
        maybeBlock(Operation.TW18, account);
        if (account.ended() < period.end()) {
            out.write(Operation.TW17, account.ended(), account.created(), account.id());
        }
    }

    private void maybeBlock(Operation operation, Entity vertex) {
        long time = draws.timeShared(vertex, new Entity(0, period.split(), period.end()));
        if (time != Draws.NEVER && draws.chance(BLOCKED_LATER_SHARE)) {
            out.write(operation, time, vertex.created(), vertex.id());
        }
    }

    private long lastLogin(Entity vertex) {
        return draws.between(vertex.created(), vertex.ended());
    }
}
