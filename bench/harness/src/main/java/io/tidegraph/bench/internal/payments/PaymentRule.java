package io.tidegraph.bench.internal.payments;

import java.util.Locale;

/** The rules that are timed. No payment reaches a limit, and the others only flag, so every payment is stored. */
public enum PaymentRule {
    PAYER_LIMIT("""
            CALL flow.velocity(e, 'payer', duration('P1D')) YIELD total WHERE total > 1e15
            RETURN 'refuse' AS outcome, total
            """),
    PAYEE_LIMIT("""
            CALL flow.velocity(e, 'payee', duration('P30D')) YIELD total WHERE total > 1e15
            RETURN 'refuse' AS outcome, total
            """),
    NEW_PAYEE("""
            CALL flow.newPayee(e) YIELD isNew WHERE isNew AND e.amount > 990
            RETURN 'flag' AS outcome
            """),
    BLOCKED_NEARBY("""
            MATCH (payee)-[:transfer]->{1,3}(b:Account {blocked: true}) SINCE e.timestamp - duration('P7D')
            RETURN 'flag' AS outcome, b LIMIT 1
            """),
    ROUND_TRIP("""
            CALL flow.closesCycle(e, 12, duration('P7D')) YIELD edges
            RETURN 'flag' AS outcome, edges
            """);

    private final String query;

    PaymentRule(String query) {
        this.query = query;
    }

    public String statement() {
        String payee = this == BLOCKED_NEARBY ? "payee" : "";
        return "CREATE RULE " + name().toLowerCase(Locale.ROOT) + " FOR ()-[e:transfer]->(" + payee + ") {\n" + query
                + "}";
    }
}
