package io.tidegraph.bulkload.internal.value;

import static java.util.Objects.requireNonNull;

import io.tidegraph.ValueType;
import io.tidegraph.bulkload.ImportException;
import io.tidegraph.bulkload.internal.text.Words;
import java.math.BigDecimal;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Completes a column's form from its profile, or stops and names the option that would settle it. */
record FormDecision(ColumnProfile profile, String column, boolean commaSeparated, Consumer<String> notes) {
    /** Numbers are taken for instants only if they all fall in these years in one unit. The units cannot overlap. */
    static final int FIRST_EPOCH_YEAR = 1990;

    private static final int LAST_EPOCH_YEAR = 2100;

    Form ofAnyType(Form form) {
        long values = profile.values;
        if (values > 0 && profile.booleans == values) {
            return form.with("type", ValueType.BOOLEAN);
        }
        if (values > 0 && profile.numbers == values && !profile.codes && !profile.marks.isMixed()) {
            Form number = ofNumber(form);
            boolean fractions = hasFractions(number);
            if (fractions || !profile.spaced) {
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

    /** Only the symbol of most numbers is taken, so that one in another currency is a bad row and not added to them. */
    Form withSymbol(Form form) {
        for (Map.Entry<String, Long> symbol : profile.symbols.entrySet()) {
            if (form.mayHaveSymbol() && symbol.getValue() * 2 > profile.numbers) {
                notes.accept("Column " + Words.quote(column) + " is in " + symbol.getKey()
                        + "; only the numbers are stored");
                return form.with("symbol", symbol.getKey());
            }
        }
        return form;
    }

    Form ofNumber(Form form) {
        Sighting doubt = profile.marks.doubt();
        if (doubt != null
                && commaSeparated
                && !profile.marks.isMixed()
                && doubt.text().indexOf(',') < 0) {
            notes.accept("Column " + Words.quote(column) + ": the point in " + doubt
                    + " is read as a decimal mark; --decimal comma would make it group thousands");
            return form.with("decimal", DecimalMark.POINT);
        }
        return settle(
                form,
                "decimal",
                profile.marks,
                "its mark may start a fraction or group thousands",
                "--decimal point (1,234.5) or --decimal comma (1.234,5)");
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
                form,
                "date-order",
                profile.orders,
                "the order of day, month and year is not clear",
                "--date-order dmy (day first), mdy (month first) or ymd");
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
        Moment moment = unit.toMoment(requireNonNull(count));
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

    private ImportException ambiguous(@Nullable Sighting seen, String doubt, String options) {
        return new ImportException(
                "Column " + Words.quote(column) + " is ambiguous at " + seen + ": " + doubt + ". Give " + options);
    }
}
