package io.tidegraph.bench.internal.acid;

import static java.util.Objects.requireNonNull;

import io.tidegraph.Direction;
import io.tidegraph.ReadTransaction;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;

/** What concurrent writers do to each other. */
final class WriteIsolation {
    private static final int PAIRS = 10;

    private WriteIsolation() {}

    static void dirtyWrite(Bank bank) {
        bank.open(0, 0);
        long edge = bank.graph.write(tx -> bank.pay(tx, 0, 1, 2, 0));
        Bank.race(
                200,
                number -> bank.attempt(tx -> {
                    bank.append(tx, 1, number);
                    Bank.stumble();
                    bank.append(tx, 2, number);
                    tx.updateEdge(edge, Bank.appended(historyOf(tx, edge), number));
                }));
        bank.requireCommits();
        List<List<?>> lists = bank.read(tx -> List.of(bank.history(tx, 1), bank.history(tx, 2), historyOf(tx, edge)));
        Set<Object> common = new HashSet<>(lists.get(0));
        lists.forEach(common::retainAll);
        long orders = lists.stream()
                .map(list -> list.stream().filter(common::contains).toList())
                .distinct()
                .count();
        Anomaly.unless(orders == 1, "the three histories have their common entries in different orders");
        Anomaly.unless(!common.isEmpty(), "the three histories have no entry in common");
    }

    static void circularFlow(Bank bank) {
        bank.open(0, 0);
        Map<Long, Long> seenByCommitted = new ConcurrentHashMap<>();
        Bank.race(100, number -> {
            long own = number + 1L;
            long[] seen = {0};
            boolean committed = bank.attempt(tx -> {
                bank.setBalance(tx, 1 + own % 2, own);
                Bank.stumble();
                seen[0] = bank.balance(tx, 2 - own % 2);
            });
            if (committed) {
                seenByCommitted.put(own, seen[0]);
            }
        });
        bank.requireCommits();
        seenByCommitted.forEach((own, seen) -> {
            Anomaly.unless(seen == 0 || seenByCommitted.containsKey(seen), own + " saw " + seen + ", which aborted");
            Anomaly.unless(!own.equals(seenByCommitted.get(seen)), own + " and " + seen + " saw each other");
        });
    }

    static void lostUpdate(Bank bank) {
        bank.open(0);
        Bank.race(
                200,
                number -> bank.attempt(tx -> {
                    long id = number + 2L;
                    tx.addVertex(bank.account, Map.of("id", id));
                    bank.pay(tx, id, 1, id, 1);
                    bank.raise(tx, 1, 1);
                }));
        bank.requireCommits();
        Anomaly.unlessEqual(bank.read(tx -> bank.balance(tx, 1)), bank.commits(), "on the counter");
        Anomaly.unlessEqual(
                bank.read(tx -> bank.transfers(tx, 1, Direction.OUT).countRemaining()), bank.commits(), "transfers");
    }

    /** Five writers in a row go for one pair, and take from its two accounts in turn. */
    static void writeSkew(Bank bank) {
        bank.open(LongStream.range(0, 2 * PAIRS).map(i -> i % 2 == 0 ? 70 : 80).toArray());
        Bank.race(
                5 * PAIRS,
                number -> bank.attempt(tx -> {
                    long pair = number / 5;
                    if (sum(bank, tx, pair) >= 100) {
                        bank.pause();
                        bank.raise(tx, 2 * pair + 1 + number % 2, -100);
                    }
                }));
        long[] sums = bank.read(tx ->
                LongStream.range(0, PAIRS).map(pair -> sum(bank, tx, pair)).toArray());
        Anomaly.unless(LongStream.of(sums).allMatch(sum -> sum > 0), "the pairs hold " + Arrays.toString(sums));
        Anomaly.unless(LongStream.of(sums).anyMatch(sum -> sum < 100), "every writer was aborted");
    }

    private static long sum(Bank bank, ReadTransaction tx, long pair) {
        return bank.balance(tx, 2 * pair + 1) + bank.balance(tx, 2 * pair + 2);
    }

    private static List<?> historyOf(ReadTransaction tx, long edge) {
        return (List<?>) requireNonNull(tx.edge(edge).properties().get("history"));
    }
}
