package io.tidegraph.queries.language.internal.syntax;

import io.tidegraph.LimitException;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.TokenSource;

/** Limits how often the parser goes over the tokens. Some texts make it look to their end from every token. */
final class BoundedTokens extends CommonTokenStream {
    private static final long FREE_STEPS = 2_000_000;
    private static final long STEPS_PER_TOKEN = 100;

    private long steps;

    BoundedTokens(TokenSource lexer) {
        super(lexer);
    }

    @Override
    public void consume() {
        if (++steps > FREE_STEPS + STEPS_PER_TOKEN * size()) {
            throw new LimitException("The statement takes too long to parse; shorten its longest expression");
        }
        super.consume();
    }
}
