package io.tidegraph.bench.internal.payments;

import io.tidegraph.bench.internal.worker.Job;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Compares a store with the payments that it acknowledged, and gives what differs.
 *
 * @param killed whether it may also hold the payments that followed, which were under way
 */
public record Audit(Series series, long acknowledged, boolean killed) implements Job.Errand<Audit.Findings> {
    private static final int IMPORTED_IDS = 10_000;

    public Audit(Population population, long acknowledged, boolean killed) {
        this(Series.of(population), acknowledged, killed);
    }

    public record Findings(List<String> differences) implements Serializable {}

    /** A count and a hash of payments, whatever their order. */
    private static final class Digest implements Ledger.Visitor {
        long count;
        long hash;

        @Override
        public void visit(String payer, String payee, long millis, long cents) {
            long ends = ((long) payer.hashCode() << 32) + payee.hashCode();
            count++;
            hash += Population.mix(Population.mix(Population.mix(ends) + millis) + cents);
        }
    }

    @Override
    public Findings run(AutoCloseable system) {
        Ledger ledger = (Ledger) system;
        Population population = series.population();
        List<String> differences = new ArrayList<>();
        Digest stored = new Digest();
        ledger.scan(stored);
        if (killed ? stored.count < acknowledged : stored.count != acknowledged) {
            differences.add("it holds " + stored.count + " payments, but acknowledged " + acknowledged);
            return new Findings(differences);
        }
        Digest expected = new Digest();
        long[] paid = new long[population.accounts()];
        long[] received = new long[population.accounts()];
        for (long number = 0; number < stored.count; number++) {
            int payer = population.payer(number);
            int payee = series.payee(number);
            long cents = population.cents(number);
            expected.visit(Population.key(payer), Population.key(payee), population.millis(number), cents);
            paid[payer] += cents;
            received[payee] += cents;
        }
        if (stored.hash != expected.hash) {
            differences.add("its payments have other accounts, times or amounts than those sent");
        }
        wrongTotal(ledger, paid, received, population.millis(stored.count) + 1).ifPresent(differences::add);
        wrongId(ledger, stored.count).ifPresent(differences::add);
        if (ledger.payAlone(series.payment(stored.count - 1)) != Ledger.ALREADY_PAID) {
            differences.add("it took a payment twice");
        }
        return new Findings(differences);
    }

    private Optional<String> wrongTotal(Ledger ledger, long[] paid, long[] received, long until) {
        return IntStream.range(0, paid.length)
                .filter(account -> ledger.paidBy(Population.key(account), 0, until) != paid[account]
                        || ledger.paidTo(Population.key(account), 0, until) != received[account])
                .mapToObj(account -> "its sums of " + Population.key(account) + " are not " + paid[account]
                        + " cents out and " + received[account] + " in")
                .findFirst();
    }

    /** Looks up every payment that was added, and a sample of the imported ones. */
    private Optional<String> wrongId(Ledger ledger, long held) {
        long imported = series.population().payments();
        long step = Math.max(1, imported / IMPORTED_IDS);
        return LongStream.iterate(
                        0,
                        number -> number < held,
                        number -> number < imported ? Math.min(imported, number + step) : number + 1)
                .mapToObj(series::payment)
                .filter(payment -> !ledger.find(payment.id()).equals(Optional.of(payment)))
                .map(payment -> "its id does not find " + payment)
                .findFirst();
    }
}
