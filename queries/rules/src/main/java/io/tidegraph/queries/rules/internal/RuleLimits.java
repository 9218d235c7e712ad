package io.tidegraph.queries.rules.internal;

import io.tidegraph.Budget;
import io.tidegraph.queries.language.internal.ast.Expr;
import io.tidegraph.queries.language.internal.value.Names;
import io.tidegraph.queries.rules.RuleOutcome;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How much work a rule may do each time, what it means if it cannot finish, and whether its refusal is for good. */
record RuleLimits(Budget budget, RuleOutcome onFailure, boolean isFinal) {
    private static final long DEFAULT_MILLIS = 5000;
    private static final long DEFAULT_MEMORY_BYTES = 64L << 20;
    private static final List<String> NAMES =
            List.of("timeoutMillis", "maxEdges", "maxMemoryBytes", "onFailure", "final");

    static RuleLimits of(Map<String, Expr.Literal> options) {
        options.forEach((name, value) -> {
            if (!NAMES.contains(name)) {
                throw value.at().error(Names.unknown("option", name, NAMES));
            }
        });
        Expr.Literal failure = options.get("onFailure");
        if (failure != null && !"refuse".equals(failure.value()) && !"flag".equals(failure.value())) {
            throw failure.at().error("On failure a rule can 'refuse' or 'flag'");
        }
        Expr.Literal lasting = options.get("final");
        if (lasting != null && !(lasting.value() instanceof Boolean)) {
            throw lasting.at().error("The option final is true or false");
        }
        Budget budget = Budget.UNLIMITED
                .withTime(Duration.ofMillis(amount(options.get("timeoutMillis"), DEFAULT_MILLIS)))
                .withMaxEdges(amount(options.get("maxEdges"), Long.MAX_VALUE))
                .withMaxMemoryBytes(amount(options.get("maxMemoryBytes"), DEFAULT_MEMORY_BYTES));
        return new RuleLimits(
                budget,
                failure != null && "flag".equals(failure.value()) ? RuleOutcome.FLAG : RuleOutcome.REFUSE,
                lasting != null && Boolean.TRUE.equals(lasting.value()));
    }

    private static long amount(Expr.@Nullable Literal option, long absent) {
        if (option == null) {
            return absent;
        } else if (option.value() instanceof Long amount && amount > 0) {
            return amount;
        }
        throw option.at().error("A limit is an integer of 1 or more");
    }
}
