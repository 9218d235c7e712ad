package io.tidegraph.bench.internal.generator;

import io.tidegraph.bench.internal.finbench.Operation;
import java.util.ArrayList;
import java.util.List;

/** Creates the persons, companies, media and accounts. */
final class Population {
    static final String DEBIT_CARD = "debit card";
    static final List<String> COUNTRIES = List.of("Brazil", "China", "Germany", "India", "Kenya", "Mexico");

    private static final List<String> ACCOUNT_TYPES = List.of(
            "brokerage account",
            "certificate of deposit",
            "corporate account",
            "credit card",
            "custodial account",
            DEBIT_CARD,
            "escrow account",
            "foreign currency",
            "internet account",
            "merchant account",
            "prepaid card",
            "retirement account",
            "trust account");
    private static final List<String> MEDIUM_TYPES = List.of("IPv4", "IPv6", "MAC", "PHONE", "POS", "QRCode", "RFID");
    private static final List<String> LEVELS = List.of("Low", "Medium", "High");
    private static final double BLOCKED_SHARE = 0.05;
    private static final double DELETED_SHARE = 0.1;
    private static final long YEAR = 365 * Period.DAY;

    /** Beyond 2^53, like LDBC's ids, so that a reader that passes one through a double goes wrong at once. */
    private static final long FIRST_ACCOUNT_ID = (1L << 62) + 1;

    final List<Entity> persons = new ArrayList<>();
    final List<Entity> companies = new ArrayList<>();
    final List<Entity> media = new ArrayList<>();
    final List<Entity> accounts = new ArrayList<>();
    final List<Entity> debitCards = new ArrayList<>();
    final List<Owner> owners = new ArrayList<>();

    private final Draws draws;
    private final DatasetWriter out;

    Population(int personCount, Draws draws, DatasetWriter out) {
        this.draws = draws;
        this.out = out;
        for (int id = 1; id <= personCount; id++) {
            addAccounts(addPerson(id), true);
            addAccounts(addCompany(id), false);
            addMedium(2L * id - 1);
            addMedium(2L * id);
        }
    }

    record Owner(Entity entity, boolean isPerson, List<Entity> accounts) {}

    private Entity addPerson(long id) {
        Entity person = appear(id, persons);
        long birthday = draws.between(-20 * 365, 30 * 365) * Period.DAY;
        String gender = draws.chance(0.5) ? "female" : "male";
        out.write(Operation.TW1, person.created(), 0, id, "Person " + id, false, gender, birthday, country(), city());
        return person;
    }

    private Entity addCompany(long id) {
        Entity company = appear(id, companies);
        String url = "https://company" + id + ".example";
        out.write(
                Operation.TW2,
                company.created(),
                0,
                id,
                "Company " + id,
                false,
                country(),
                city(),
                "Trade",
                draws.comment(),
                url);
        return company;
    }

    private void addMedium(long id) {
        long created = appear(id, media).created();
        boolean blocked = draws.chance(BLOCKED_SHARE);
        String risk = draws.pick(LEVELS) + " risk";
        out.write(Operation.TW3, created, 0, id, draws.pick(MEDIUM_TYPES), blocked, lastLogin(created), risk);
    }

    private void addAccounts(Entity owner, boolean isPerson) {
        List<Entity> owned = new ArrayList<>();
        for (int i = draws.few(4); i > 0; i--) {
            long created = draws.timeShared(owner, owner);
            if (created != Draws.NEVER) {
                owned.add(addAccount(owner, isPerson ? Operation.TW4 : Operation.TW5, created));
            }
        }
        owners.add(new Owner(owner, isPerson, owned));
    }

    private Entity addAccount(Entity owner, Operation operation, long created) {
        boolean deleted = draws.chance(DELETED_SHARE) && created + Period.DAY < Period.END;
        long ended = deleted ? draws.between(created + Period.DAY, Period.END) : Period.END;
        Entity account = new Entity(FIRST_ACCOUNT_ID + accounts.size(), created, ended, draws.pick(ACCOUNT_TYPES));
        accounts.add(account);
        if (account.type().equals(DEBIT_CARD)) {
            debitCards.add(account);
        }
        out.write(
                operation,
                created,
                owner.created(),
                owner.id(),
                account.id(),
                draws.comment(),
                account.type(),
                draws.chance(BLOCKED_SHARE),
                "Account " + accounts.size(),
                "555-0" + draws.between(100, 200),
                "mail.example",
                draws.pick(MEDIUM_TYPES),
                lastLogin(created),
                draws.pick(LEVELS) + " level");
        if (deleted) {
            out.write(Operation.TW17, ended, created, account.id());
        }
        return account;
    }

    private Entity appear(long id, List<Entity> kind) {
        Entity entity = new Entity(id, draws.between(Period.START, Period.END));
        kind.add(entity);
        return entity;
    }

    private long lastLogin(long created) {
        return draws.between(created, created + YEAR);
    }

    private String country() {
        return draws.pick(COUNTRIES);
    }

    private String city() {
        return "City " + draws.below(100);
    }
}
