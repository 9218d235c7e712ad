package io.tidegraph.queries.language.internal.syntax;

import io.tidegraph.queries.language.internal.ast.Expr;
import io.tidegraph.queries.language.internal.ast.PlanningMeter;
import io.tidegraph.queries.language.internal.ast.Position;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Reads names, numbers, strings and positions out of one statement's tokens. */
final class Tokens {
    private static final int MAX_NUMBER_CHARS = 1100;

    private final Position statement;
    private final PlanningMeter effort;
    private final Offsets offsets;
    private int hiddenNames;

    Tokens(Position statement, PlanningMeter effort) {
        this.statement = statement;
        this.effort = effort;
        offsets = new Offsets(statement.text());
    }

    Position at(Token token) {
        return at(token.getStartIndex(), Math.max(token.getStartIndex(), token.getStopIndex() + 1));
    }

    Position at(ParserRuleContext context) {
        return at(context.start.getStartIndex(), context.stop.getStopIndex() + 1);
    }

    private Position at(int start, int end) {
        effort.tick();
        return new Position(
                statement.source(), statement.start() + offsets.of(start), statement.start() + offsets.of(end));
    }

    String hiddenName() {
        return Expr.Variable.HIDDEN + hiddenNames++;
    }

    String nameOrHidden(@Nullable ParserRuleContext context) {
        return context == null ? hiddenName() : name(context);
    }

    String name(ParserRuleContext context) {
        String text = context.getText();
        if (!text.startsWith("`")) {
            return text;
        }
        if (text.contains(Expr.Variable.HIDDEN)) {
            throw at(context).error("A name cannot contain the character U+0000");
        }
        return text.substring(1, text.length() - 1).replace("``", "`");
    }

    List<String> names(List<? extends ParserRuleContext> contexts) {
        return contexts.stream().map(this::name).toList();
    }

    long integer(Token token, boolean negative) {
        String text = digits(token).toLowerCase(Locale.ROOT);
        int radix = text.startsWith("0x") ? 16 : text.startsWith("0o") ? 8 : 10;
        try {
            return Long.parseLong((negative ? "-" : "") + (radix == 10 ? text : text.substring(2)), radix);
        } catch (NumberFormatException overflow) {
            throw at(token).error("This integer does not fit 64 bits; for more digits write decimal('...')");
        }
    }

    int count(@Nullable Token token, int absent) {
        return token == null ? absent : (int) Math.min(integer(token, false), Integer.MAX_VALUE);
    }

    Expr real(Token token, boolean negative, Position at) {
        String text = (negative ? "-" : "") + digits(token);
        double value = Double.parseDouble(text);
        if (Double.isInfinite(value)) {
            throw at.error("This number is too large for a float");
        }
        return new Expr.Literal(value, value == 0 ? null : new BigDecimal(text), at);
    }

    String string(Token token) {
        String text = token.getText();
        StringBuilder value = new StringBuilder();
        int next = 1;
        while (next < text.length() - 1) {
            char unit = text.charAt(next++);
            if (unit != '\\') {
                value.append(unit);
                continue;
            }
            char escape = text.charAt(next++);
            int simple = "tbnrf'\"`\\".indexOf(escape);
            if (simple >= 0) {
                value.append("\t\b\n\r\f'\"`\\".charAt(simple));
            } else if (escape == 'u') {
                if (next + 4 >= text.length() || !text.substring(next, next + 4).matches("\\p{XDigit}+")) {
                    throw at(token).error("The escape \\u needs four hexadecimal digits");
                }
                value.append((char) Integer.parseInt(text, next, next + 4, 16));
                next += 4;
            } else {
                // Regular expressions rely on it: '\d' stays as it is.
                value.append('\\').append(escape);
            }
        }
        return value.toString();
    }

    private String digits(Token token) {
        if (token.getText().length() > MAX_NUMBER_CHARS) {
            throw at(token).error("A number has at most " + MAX_NUMBER_CHARS + " characters");
        }
        return token.getText().replace("_", "");
    }
}
