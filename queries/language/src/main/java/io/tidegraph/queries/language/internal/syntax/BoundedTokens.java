package io.tidegraph.queries.language.internal.syntax;

import io.tidegraph.LimitException;
import io.tidegraph.queries.language.internal.ast.PlanningMeter;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.TokenSource;

/** Limits how often the parser goes over the tokens. Some texts make it look to their end from every token. */
final class BoundedTokens extends CommonTokenStream {
    private static final long FREE_STEPS = 2_000_000;
    private static final long STEPS_PER_TOKEN = 100;

    /** A token, with its share of the parser's tree and of the statement's. */
    private static final long BYTES_PER_TOKEN = 160;

    private final PlanningMeter effort;
    private long steps;

    BoundedTokens(TokenSource lexer, PlanningMeter effort) {
        super(lexer);
        this.effort = effort;
    }

    @Override
    protected int fetch(int wanted) {
        effort.tick();
        int fetched = super.fetch(wanted);
        effort.reserve(fetched * BYTES_PER_TOKEN);
        return fetched;
    }

    @Override
    public void consume() {
        effort.tick();
        if (++steps > FREE_STEPS + STEPS_PER_TOKEN * size()) {
            throw new LimitException("The statement takes too long to parse; shorten its longest expression");
        }
        super.consume();
    }
}
