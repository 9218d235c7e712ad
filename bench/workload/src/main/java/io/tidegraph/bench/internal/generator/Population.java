package io.tidegraph.bench.internal.generator;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Who exists when: all that the generator keeps in memory, about 40 bytes per account. Owners are numbered persons
 * first, and accounts in the order of their owners.
 */
final class Population {
    static final int MAX_ACCOUNTS_PER_OWNER = 4;

    private static final String DEBIT_CARD = "debit card";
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

    /** Each further incoming transfer makes a delete this much less likely. */
    private static final double DELETE_DECAY = 0.63;

    /** Beyond 2^53, like LDBC's ids, so that a reader that passes one through a double goes wrong at once. */
    private static final long ACCOUNT_IDS = 1L << 62;

    final Recipe recipe;
    final int persons;
    final int owners;
    final int accounts;
    final int[] inDegrees;
    final int[] outDegrees;
    final BitSet hubs = new BitSet();

    private final long[] ownerCreated;
    private final int[] firstAccount;
    private final long[] created;
    private final long[] ended;
    private final byte[] types;
    private final IntArrayList debitCards = new IntArrayList();

    Population(Recipe recipe, Draws draws) {
        this.recipe = recipe;
        persons = recipe.persons();
        owners = 2 * persons;
        ownerCreated = new long[owners];
        firstAccount = new int[owners + 1];
        for (int owner = 0; owner < owners; owner++) {
            ownerCreated[owner] = appear(draws);
            firstAccount[owner + 1] = firstAccount[owner] + draws.few(MAX_ACCOUNTS_PER_OWNER);
        }
        accounts = firstAccount[owners];
        created = new long[accounts];
        ended = new long[accounts];
        types = new byte[accounts];
        openAccounts(draws);
        chooseHubs();
        inDegrees = degrees(draws);
        outDegrees = degrees(draws);
        closeAccounts(draws);
    }

    /** When a person, company or medium appears, which leaves it time for an edge. */
    long appear(Draws draws) {
        return draws.between(recipe.period().start(), recipe.period().end() - Period.HOUR);
    }

    /** A vertex that is never deleted, given its number within its label. */
    Entity lasting(long number, long since) {
        return new Entity(recipe.firstId() + number, since, recipe.period().end());
    }

    boolean isPerson(int owner) {
        return owner < persons;
    }

    Entity owner(int owner) {
        return lasting(owner % persons, ownerCreated[owner]);
    }

    /** An owner's accounts end where the next owner's begin. */
    int firstAccountOf(int owner) {
        return firstAccount[owner];
    }

    Entity account(int account) {
        return new Entity(ACCOUNT_IDS + recipe.firstId() + account, created[account], ended[account]);
    }

    String typeOf(int account) {
        return ACCOUNT_TYPES.get(types[account]);
    }

    boolean isDebitCard(int account) {
        return typeOf(account).equals(DEBIT_CARD);
    }

    int anyDebitCard(Draws draws) {
        return debitCards.getInt(draws.below(debitCards.size()));
    }

    private void openAccounts(Draws draws) {
        for (int owner = 0; owner < owners; owner++) {
            for (int account = firstAccount[owner]; account < firstAccount[owner + 1]; account++) {
                created[account] = draws.timeShared(owner(owner), owner(owner));
                types[account] = (byte) draws.below(ACCOUNT_TYPES.size());
                if (isDebitCard(account)) {
                    debitCards.add(account);
                }
            }
        }
    }

    /** The oldest accounts, so that most of a hub's transfers are in the snapshot. */
    private void chooseHubs() {
        int count = recipe.shape().hubs();
        Recipe.require(count <= accounts / 10, "number of hubs", "at most " + accounts / 10 + " at this scale", count);
        long[] sorted = created.clone();
        Arrays.sort(sorted);
        IntStream.range(0, accounts)
                .filter(account -> created[account] <= sorted[count])
                .boxed()
                .sorted(Comparator.comparingLong(account -> created[account]))
                .limit(count)
                .forEach(hubs::set);
    }

    /** Evenly spaced quantiles in random order, so that the total does not hang on a few lucky draws. */
    private int[] degrees(Draws draws) {
        PowerLaw law = recipe.shape().degree();
        int[] others = new int[accounts - hubs.cardinality()];
        for (int rank = 0; rank < others.length; rank++) {
            int place = draws.below(rank + 1);
            others[rank] = others[place];
            others[place] = law.quantile((rank + 0.5) / accounts);
        }
        int[] degrees = new int[accounts];
        int next = 0;
        for (int account = 0; account < accounts; account++) {
            degrees[account] = hubs.get(account) ? law.cap() : others[next++];
        }
        return degrees;
    }

    private void closeAccounts(Draws draws) {
        long end = recipe.period().end();
        for (int account = 0; account < accounts; account++) {
            double chance = recipe.shape().deleteChance() * StrictMath.pow(DELETE_DECAY, inDegrees[account] - 1);
            long earliest = created[account] + Period.DAY;
            boolean deleted = draws.chance(chance) && earliest < end && !hubs.get(account);
            ended[account] = deleted ? draws.between(earliest, end) : end;
        }
    }
}
