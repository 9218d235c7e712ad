package io.tidegraph.bench.internal.payments;

import java.io.Serializable;
import java.util.List;

/**
 * The two halves of a ratio.
 *
 * @param clients or {@link Paying#STREAMED}
 */
public record Contest(int clients, Side measured, Side baseline) implements Serializable {
    /** A way of paying. */
    public record Side(Payees payees, List<PaymentRule> rules) implements Serializable {}

    /** The hub against ordinary accounts, both under the payee's limit. */
    public static Contest atHub(int clients) {
        List<PaymentRule> limit = List.of(PaymentRule.PAYEE_LIMIT);
        return new Contest(clients, new Side(Payees.HUB, limit), new Side(Payees.ORDINARY, limit));
    }

    /** The population's payments under some rules against those under none. */
    public static Contest under(int clients, PaymentRule... rules) {
        return new Contest(clients, new Side(Payees.MIXED, List.of(rules)), new Side(Payees.MIXED, List.of()));
    }
}
