package io.tidegraph.bulkload.internal.value;

import static java.util.Objects.requireNonNull;

import io.tidegraph.ValueType;
import io.tidegraph.bulkload.internal.message.InputException;
import io.tidegraph.bulkload.internal.message.Words;
import java.math.BigDecimal;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Completes a column's form from its profile, or stops and names the option that would settle it. */
record FormDecision(ColumnProfile profile, String column, boolean commaSeparated, Consumer<String> notes) {
    /** Numbers are taken for instants only if they all fall in these years in one unit. The units cannot overlap. */
    static final int FIRST_EPOCH_YEAR = 1990;

    private static final int LAST_EPOCH_YEAR = 2100;

    static final String DECIMAL_OPTIONS = "--decimal point (1,234.5) or --decimal comma (1.234,5)";
    static final String ORDER_OPTIONS = "--date-order dmy (day first), mdy (month first) or ymd";

    Form ofAnyType(Form form, Form amount) {
        long values = profile.values;
        if (values > 0 && profile.booleans == values) {
            return form.with("type", ValueType.BOOLEAN);
        }
        if (!profile.symbols.isEmpty()) {
            return ofMoney(form, amount);
        }
        // Signs on whole numbers alone are as likely those of codes.
        boolean codes = profile.codes || (profile.signs && !profile.fractionsByPoint && !profile.fractionsByComma);
        if (values > 0 && profile.numbers == values && !codes && !profile.marks.isMixed()) {
            Form number = ofNumber(form);
            boolean fractions = hasFractions(number);
            if (fractions && profile.signs) {
                return number.with("type", ValueType.DECIMAL);
            }
            if (fractions || !(profile.spaced || profile.signs)) {
                // The type is only a guess, so a later file's 0071 must not turn into 71.
                return number.with("type", fractions ? ValueType.DECIMAL : ValueType.INTEGER)
                        .with("strict", "true");
            }
        }
        // 12-03-45 is as likely a sort code or a version as a date.
        boolean dates = !profile.orders.isMixed() && (!profile.shortYears || form.has("date-order"));
        if (values > 0 && profile.moments == values && dates) {
            return withOrder(form).with("type", profile.clocks ? ValueType.TIMESTAMP : ValueType.DATE);
        }
        return form.with("type", ValueType.STRING);
    }

    /** A column that nobody asked for must not stop the import or lose a currency, so in doubt it stays text. */
    private Form ofMoney(Form form, Form amount) {
        DecimalMark mark = profile.marks.doubt() == null ? profile.marks.winner() : amount.decimal();
        Sighting doubt = mark == null ? profile.marks.doubt() : null;
        String obstacle = null;
        if (profile.numbers < profile.values) {
            obstacle = (profile.firstText == null ? "one of its values" : profile.firstText) + " is no number";
        } else if (profile.symbols.size() > 1) {
            obstacle = "it has several currencies, " + Words.list(new TreeSet<>(profile.symbols.keySet()));
        } else if (profile.codes || profile.marks.isMixed()) {
            obstacle = "its numbers are not all written alike";
        } else if (doubt != null && !hasEvidentPoint(doubt)) {
            obstacle = doubt + " can be read in two ways, which --decimal settles";
        }
        if (obstacle != null) {
            if (profile.numbers * 2 >= profile.values) {
                notes.accept("Column " + Words.quote(column) + " holds money, but stays text: " + obstacle);
            }
            return form.with("type", ValueType.STRING);
        }
        Form number = mark == null ? ofNumber(form) : form.with("decimal", mark);
        return inSymbol(
                number.with("type", ValueType.DECIMAL),
                profile.symbols.keySet().iterator().next());
    }

    /** Only the symbol of most numbers is taken, so that one in another currency is a bad row and not added to them. */
    Form withSymbol(Form form) {
        for (Map.Entry<String, Long> symbol : profile.symbols.entrySet()) {
            if (form.mayHaveSymbol() && symbol.getValue() * 2 > profile.numbers) {
                return inSymbol(form, symbol.getKey());
            }
        }
        return form;
    }

    private Form inSymbol(Form form, String symbol) {
        notes.accept("Column " + Words.quote(column) + " is in " + symbol + "; only the numbers are stored");
        return form.with("symbol", symbol);
    }

    private boolean hasEvidentPoint(Sighting doubt) {
        return commaSeparated && !profile.marks.isMixed() && doubt.text().indexOf(',') < 0;
    }

    Form ofNumber(Form form) {
        Sighting doubt = profile.marks.doubt();
        if (doubt != null && hasEvidentPoint(doubt)) {
            notes.accept("Column " + Words.quote(column) + ": the point in " + doubt
                    + " is read as a decimal mark; --decimal comma would make it group thousands");
            return form.with("decimal", DecimalMark.POINT);
        }
        return settle(
                form, "decimal", profile.marks, "its mark may start a fraction or group thousands", DECIMAL_OPTIONS);
    }

    Form ofTime(Form form) {
        Form typed = form.orElse(Form.of(form.countsSteps() ? ValueType.INTEGER : ValueType.TIMESTAMP));
        if (form.has("pattern")) {
            return typed;
        }
        if (profile.moments >= profile.numbers) {
            return typed.isTime() ? withOrder(typed) : typed;
        }
        Form number = ofNumber(typed);
        return form.has("unit") || form.type() == ValueType.INTEGER ? number : withUnit(number, form.type() == null);
    }

    private Form withOrder(Form form) {
        return settle(
                form, "date-order", profile.orders, "the order of day, month and year is not clear", ORDER_OPTIONS);
    }

    private Form withUnit(Form form, boolean mayBeSteps) {
        if (!profile.notCompactDates) {
            throw ambiguous(
                    profile.firstNumber,
                    "it may be a date without separators or a count",
                    "--time-format with a pattern such as yyyyMMdd, or --time-unit");
        }
        for (EpochUnit unit : EpochUnit.values()) {
            int firstYear = yearOf(unit, profile.min);
            if (firstYear >= FIRST_EPOCH_YEAR && yearOf(unit, profile.max) <= LAST_EPOCH_YEAR) {
                if (unit == EpochUnit.SERIAL) {
                    throw ambiguous(
                            profile.firstNumber,
                            "it may be a spreadsheet's serial date or a step",
                            "--time-unit serial or --time-unit step");
                }
                notes.accept("Column " + Words.quote(column) + " is read as " + unit.description + ", from the year "
                        + firstYear + " on; --time-unit can say otherwise");
                return form.with("unit", unit.setting).with("strict", "true");
            }
        }
        if (!mayBeSteps || hasFractions(form) || yearOf(EpochUnit.SECONDS, profile.max) >= FIRST_EPOCH_YEAR) {
            throw ambiguous(
                    profile.firstNumber,
                    "the numbers run from " + profile.min + " to " + profile.max + ", which fits no one unit of time",
                    "--time-unit s, ms, us or ns (since 1970), serial, step, or a step's length such as 1h");
        }
        notes.accept("Column " + Words.quote(column) + " is read as integer steps without a unit;"
                + " --time-unit gives them one, such as 1h");
        return form.with("type", ValueType.INTEGER).with("unit", Form.BARE_STEP);
    }

    private static int yearOf(EpochUnit unit, @Nullable BigDecimal count) {
        WrittenTime moment = unit.toMoment(requireNonNull(count));
        if (moment == null) {
            return count.signum() < 0 ? Integer.MIN_VALUE : Integer.MAX_VALUE;
        }
        return moment.date().getYear();
    }

    private boolean hasFractions(Form form) {
        return form.decimal() == DecimalMark.COMMA ? profile.fractionsByComma : profile.fractionsByPoint;
    }

    private <C extends Enum<C>> Form settle(Form form, String setting, Votes<C> votes, String doubt, String options) {
        if (votes.doubt() != null) {
            String mixed = votes.isMixed() ? ", and " + votes.misfit() + " is written unlike the others" : "";
            throw ambiguous(votes.doubt(), doubt + mixed, options);
        }
        C winner = votes.winner();
        return winner == null ? form : form.with(setting, winner);
    }

    private InputException ambiguous(@Nullable Sighting seen, String doubt, String options) {
        return new InputException(
                "Column " + Words.quote(column) + " is ambiguous at " + seen + ": " + doubt + ". Give " + options);
    }
}
