package io.tidegraph.queries.investigate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tidegraph.queries.investigate.RandomBank.Payment;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares traces with a search over every pair of an edge and a number of hops. */
class TracePropertyTest {
    private static final int NONE = -1;
    private static final int ANY = 1000;

    @TempDir
    Path directory;

    private long rows;

    /** Backward, {@code payments} are reversed in direction and in time. */
    private record Rules(int from, int minHops, int maxHops, int leastGap, int maxGap, List<Payment> payments) {
        boolean follows(Payment first, Payment second) {
            long gap = second.time() - first.time();
            return first.to() == second.from() && gap >= leastGap && gap <= maxGap;
        }
    }

    @Test
    void earliestArrivalsEqualBruteForce() {
        RandomBank.play(directory, 400, bank -> IntStream.range(0, 8).forEach(i -> compareArrivals(bank)));
        assertThat(rows).isGreaterThan(4000);
    }

    @Test
    void truncationByAmountEqualsBruteForce() {
        RandomBank.play(
                directory,
                150,
                false,
                bank -> IntStream.range(0, 4).forEach(i -> {
                    compareArrivals(bank);
                    compareAttribution(bank);
                }));
        assertThat(rows).isGreaterThan(1000);
    }

    @Test
    void attributionEqualsFollowingEveryParcel() {
        RandomBank.play(directory, 300, bank -> IntStream.range(0, 4).forEach(i -> compareAttribution(bank)));
        assertThat(rows).isGreaterThan(1000);
    }

    private static Rules rules(RandomBank bank, RandomBank.Question question, UnaryOperator<List<Payment>> cut) {
        int from = question.always("from", bank.random.nextInt(bank.accounts));
        int maxHops = question.sometimes("maxHops", 1 + bank.random.nextInt(4), ANY);
        int minHops = question.sometimes("minHops", 1 + bank.random.nextInt(Math.min(4, maxHops)), 1);
        int maxGap = bank.random.nextBoolean() ? ANY : question.always("maxGap", bank.random.nextInt(4));
        boolean backward = Boolean.TRUE.equals(question.options.get("backward"));
        List<Payment> payments = cut.apply(question.payments()).stream()
                .map(payment -> backward ? payment.reversed() : payment)
                .toList();
        return new Rules(from, minHops, maxHops, question.leastGap(), maxGap, payments);
    }

    private void compareArrivals(RandomBank bank) {
        RandomBank.Question question = bank.ask("trace");
        boolean backward = question.flag("backward");
        int to = question.sometimes("to", bank.random.nextInt(bank.accounts), NONE);
        Predicate<Payment> uncut = truncation(bank, question, backward);
        Rules rules = rules(bank, question, kept -> kept.stream().filter(uncut).toList());
        if (to == rules.from) {
            return;
        }
        Map<Integer, Long> expected = earliestArrivals(rules);
        expected.keySet().removeIf(account -> account == rules.from || (to != NONE && account != to));

        Map<Integer, Long> found = new LinkedHashMap<>();
        for (Finding finding : question.answer()) {
            long arrival = (Long) finding.row().get("arrival") * (backward ? -1 : 1);
            assertThat(found.put(RandomBank.account(finding), arrival)).isNull();
            List<Payment> path = new ArrayList<>();
            RandomBank.ids(finding)
                    .forEach(id -> path.add(
                            backward ? 0 : path.size(),
                            backward ? bank.payment(id).reversed() : bank.payment(id)));
            assertThat(path).hasSizeBetween(rules.minHops, rules.maxHops).isSubsetOf(rules.payments);
            assertThat(path.get(0).from()).isEqualTo(rules.from);
            assertThat(path.get(path.size() - 1))
                    .extracting(Payment::to, Payment::time)
                    .containsExactly(RandomBank.account(finding), arrival);
            assertThat(IntStream.range(1, path.size())).allMatch(i -> rules.follows(path.get(i - 1), path.get(i)));
            rows++;
        }
        assertThat(found).as("%s", question).isEqualTo(expected);
        assertThat(List.copyOf(found.values())).isSorted();
    }

    /** Sometimes sets a truncation, and returns which payments it keeps. */
    private static Predicate<Payment> truncation(RandomBank bank, RandomBank.Question question, boolean backward) {
        int limit = question.sometimes("truncate", 1 + bank.random.nextInt(4), ANY);
        boolean ascending = bank.random.nextBoolean();
        boolean byAmount = !bank.currencies;
        if (limit != ANY && (ascending || byAmount)) {
            question.options.put(
                    "truncateOrder", (byAmount ? "amount" : "timestamp") + (ascending ? "-ascending" : "-descending"));
        }
        Comparator<Payment> byTime = Comparator.comparingLong(Payment::time)
                .thenComparingInt(other -> backward ? other.from() : other.to())
                .thenComparing(Payment::amount)
                .thenComparingLong(Payment::id);
        Comparator<Payment> order =
                byAmount ? Comparator.comparing(Payment::amount).thenComparing(byTime) : byTime;
        return payment ->
                rank(bank, bank.payment(payment.id()), backward, ascending ? order : order.reversed()) < limit;
    }

    /** A payment's place among all of its type at the account that is being left. */
    private static int rank(RandomBank bank, Payment payment, boolean backward, Comparator<Payment> order) {
        return bank.payments.stream()
                .filter(other -> other.type().equals(payment.type())
                        && (backward ? other.to() == payment.to() : other.from() == payment.from()))
                .sorted(order)
                .toList()
                .indexOf(payment);
    }

    private static Map<Integer, Long> earliestArrivals(Rules rules) {
        Map<Integer, Long> arrivals = new HashMap<>();
        List<Payment> level = rules.payments.stream()
                .filter(payment -> payment.from() == rules.from)
                .toList();
        for (int hops = 1; hops <= Math.min(rules.maxHops, rules.minHops + rules.payments.size()); hops++) {
            List<Payment> last = level;
            if (hops >= rules.minHops) {
                last.forEach(payment -> arrivals.merge(payment.to(), payment.time(), Math::min));
            }
            level = rules.payments.stream()
                    .filter(next -> last.stream().anyMatch(payment -> rules.follows(payment, next)))
                    .toList();
        }
        return arrivals;
    }

    private void compareAttribution(RandomBank bank) {
        RandomBank.Question question = bank.ask("trace");
        question.inEuros();
        int sign = question.flag("backward") ? -1 : 1;
        question.options.put("attribute", "all");
        int amount = question.sometimes("attribute", 1 + bank.random.nextInt(30), ANY * ANY);
        Rules rules = rules(bank, question, kept -> kept);
        List<Payment> payments = rules.payments.stream()
                .filter(payment -> payment.to() != rules.from)
                .sorted(Comparator.comparingLong(Payment::time).thenComparingLong(payment -> sign * payment.id()))
                .toList();
        Parcels parcels = new Parcels(rules, amount, truncation(bank, question, sign < 0));
        rules.payments.stream()
                .sorted(Comparator.comparingLong(Payment::time).thenComparingLong(payment -> sign * payment.id()))
                .forEach(parcels::pay);
        double retained = 0;
        for (Finding finding : question.answer()) {
            int account = RandomBank.account(finding);
            BigDecimal attributed = (BigDecimal) finding.row().get("attributed");
            BigDecimal paidIn = payments.stream()
                    .filter(payment -> payment.to() == account)
                    .map(Payment::amount)
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
            assertThat(attributed).isLessThanOrEqualTo(paidIn).isLessThanOrEqualTo(BigDecimal.valueOf(amount));
            assertThat(attributed.doubleValue())
                    .as("%s at %s", question, account)
                    .isCloseTo(parcels.attributed(account), within(2e-6));
            double held = ((BigDecimal) finding.row().get("retained")).doubleValue();
            assertThat(held).as("%s at %s", question, account).isCloseTo(parcels.retained(account), within(2e-6));
            retained += held;
            rows += attributed.signum();
        }
        assertThat(retained).isLessThanOrEqualTo(parcels.followed + 1e-9);
    }

    /** Keeps the followed money apart by the payment that brought it and its hops, and never merges or drops any. */
    private static final class Parcels {
        record Parcel(Payment by, int hops) {}

        final Rules rules;
        final Predicate<Payment> uncut;
        final double paidByStart;
        final double followed;
        final Map<Parcel, Double> held = new LinkedHashMap<>();
        final Map<Payment, Double> unspent = new LinkedHashMap<>();
        final Map<Integer, Double> received = new HashMap<>();

        Parcels(Rules rules, int amount, Predicate<Payment> uncut) {
            this.uncut = uncut;
            this.rules = rules;
            paidByStart = rules.payments.stream()
                    .filter(payment -> payment.from() == rules.from && payment.to() != rules.from)
                    .mapToDouble(payment -> payment.amount().doubleValue())
                    .sum();
            followed = Math.min(amount, paidByStart);
        }

        void pay(Payment payment) {
            double amount = payment.amount().doubleValue();
            Predicate<Payment> available =
                    earlier -> earlier.to() == payment.from() && earlier.time() + rules.leastGap <= payment.time();
            double balance = unspent.keySet().stream()
                    .filter(available)
                    .mapToDouble(unspent::get)
                    .sum();
            double fraction = amount / Math.max(balance, amount);
            unspent.replaceAll((earlier, left) -> available.test(earlier) ? left * (1 - fraction) : left);
            unspent.put(payment, amount);
            Map<Integer, Double> carried = new HashMap<>();
            if (payment.from() == rules.from) {
                carried.put(1, followed * amount / paidByStart);
            }
            held.replaceAll((parcel, value) -> {
                if (rules.follows(parcel.by, payment) && parcel.hops < rules.maxHops) {
                    carried.merge(parcel.hops + 1, value * fraction, Double::sum);
                }
                return available.test(parcel.by) ? value * (1 - fraction) : value;
            });
            carried.forEach((hops, value) -> {
                if (payment.to() != rules.from && uncut.test(payment)) {
                    held.put(new Parcel(payment, hops), value);
                    received.merge(
                            payment.to(),
                            hops >= rules.minHops && payment.from() != payment.to() ? value : 0,
                            Double::sum);
                }
            });
        }

        double attributed(int account) {
            return Math.min(followed, received.getOrDefault(account, 0.0));
        }

        double retained(int account) {
            return Math.min(
                    attributed(account),
                    held.keySet().stream()
                            .filter(parcel -> parcel.by.to() == account)
                            .mapToDouble(held::get)
                            .sum());
        }
    }
}
