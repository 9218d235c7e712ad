package io.tidegraph.bench.internal.payments;

/** Who receives a stretch of payments. Their ids, payers, times and amounts stay those of the population. */
public enum Payees {
    /** The population's own mix. */
    MIXED,
    HUB,
    /** Any account that is neither the hub nor a merchant. */
    ORDINARY;

    int of(Population population, long number) {
        return switch (this) {
            case MIXED -> population.payee(number);
            case HUB -> Population.HUB;
            case ORDINARY -> population.ordinaryPayee(number);
        };
    }
}
