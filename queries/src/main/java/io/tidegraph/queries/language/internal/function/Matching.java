package io.tidegraph.queries.language.internal.function;

import io.tidegraph.Meter;
import io.tidegraph.queries.language.internal.exec.Eval;
import io.tidegraph.queries.language.internal.exec.Run;
import io.tidegraph.queries.language.internal.value.Expect;
import io.tidegraph.queries.language.internal.value.Names;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** The operator {@code =~}. Backtracking counts against the query's time, and can be cancelled. */
final class Matching implements Eval {
    private final Eval subject;
    private final Eval expression;
    private volatile @Nullable Pattern last;

    Matching(Eval subject, Eval expression) {
        this.subject = subject;
        this.expression = expression;
    }

    @Override
    public @Nullable Object eval(Run run) {
        if (!(subject.eval(run) instanceof String text) || !(expression.eval(run) instanceof String regex)) {
            return null;
        }
        Pattern pattern = last;
        if (pattern == null || !pattern.pattern().equals(regex)) {
            try {
                pattern = Pattern.compile(regex);
            } catch (PatternSyntaxException malformed) {
                throw Expect.badArgument(
                        Names.quote(regex) + " is no regular expression: " + malformed.getDescription());
            }
            last = pattern;
        }
        return pattern.matcher(new Metered(text, run.meter)).matches();
    }

    private record Metered(String text, Meter meter) implements CharSequence {
        @Override
        public char charAt(int index) {
            meter.tick();
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
