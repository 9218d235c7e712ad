package io.tidegraph.bulkload.internal.value;

import io.tidegraph.ValueType;
import io.tidegraph.bulkload.internal.message.InputException;
import io.tidegraph.bulkload.internal.message.Words;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What all values of a column have in common. Parts of a file are profiled apart and then added up in order. */
public final class ColumnProfile {
    private static final Pattern COMPACT_DATE =
            Pattern.compile("(19|20)\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])(\\d{4}|\\d{6})?");
    private static final Pattern CODE = Pattern.compile("\\d+[eE]\\d+|.*[-)]");
    private static final Pattern LETTERS_AND_DIGITS = Pattern.compile("[A-Z]{3}-?\\d+|\\d+[A-Z]{3}");

    /** A column is given up as text once it has more texts than this, and than other values. */
    private static final int FEW_TEXTS = 8;

    private static final BigDecimal MAX_LONG = BigDecimal.valueOf(Long.MAX_VALUE);

    final Votes<DecimalMark> marks;
    final Votes<DateOrder> orders;

    /** How many numbers have each currency's symbol. */
    final Map<String, Long> symbols = new HashMap<>();

    long values;
    long booleans;
    long numbers;
    long moments;
    /** Some number is written as codes are: with a leading zero, or like {@code 800060E60}. */
    boolean codes;

    /** Some whole number has a plus, brackets or a minus at its end, as codes have and also amounts. */
    boolean signs;

    /** How many times say their offset from UTC. */
    long offsets;

    @Nullable
    Sighting firstText;
    /** Some number has spaces in it, as telephone and card numbers do too. */
    boolean spaced;

    boolean clocks;
    boolean shortYears;
    boolean notCompactDates;
    /** Whether some number is no 64-bit integer if the mark is a point, and if it is a comma. */
    boolean fractionsByPoint;

    boolean fractionsByComma;

    @Nullable
    BigDecimal min;

    @Nullable
    BigDecimal max;

    @Nullable
    Sighting firstNumber;

    private final Form form;
    private final boolean untyped;
    private final boolean isTime;
    private final boolean guessesType;
    private final boolean readsNumbers;
    private final boolean readsMoments;
    private final boolean readsSymbols;

    /**
     * An empty profile.
     *
     * @param isTime whether the column orders edges, and so holds times or steps
     */
    public ColumnProfile(Form form, boolean isTime) {
        this.form = form;
        this.untyped = form.type() == null;
        this.isTime = isTime || form.isTime() || (untyped && (form.has("pattern") || form.has("unit")));
        this.guessesType = untyped && !this.isTime;
        this.readsNumbers = form.type() == null || form.isNumber() || form.isTime();
        this.readsMoments = form.type() == null || form.isTime();
        this.readsSymbols = !isTime && (guessesType || form.mayHaveSymbol() || form.symbol() != null);
        DecimalMark mark = form.decimal();
        DateOrder order = form.dateOrder();
        this.marks = new Votes<>(mark == null ? List.of(DecimalMark.values()) : List.of(mark));
        this.orders = new Votes<>(order == null ? List.of(DateOrder.values()) : List.of(order));
    }

    /** Takes note of a cell that is not empty. */
    public void observe(String text, String file, long line) {
        long recognised = booleans + numbers + moments;
        boolean knownAsText = guessesType && values - recognised > Math.max(FEW_TEXTS, recognised);
        values++;
        if (knownAsText) {
            return;
        }
        Sighting seen = new Sighting(file, line, text);
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            booleans++;
        } else if (!(readsMoments && observeMoment(seen))
                && !(readsNumbers && observeNumber(seen))
                && !(readsSymbols && observePriced(seen))) {
            firstText = firstText == null ? seen : firstText;
        }
    }

    private boolean observePriced(Sighting seen) {
        Priced priced = Priced.of(seen.text());
        if (priced == null
                || (guessesType && LETTERS_AND_DIGITS.matcher(seen.text()).matches())
                || !observeNumber(new Sighting(seen.file(), seen.line(), priced.number()))) {
            return false;
        }
        symbols.merge(priced.symbol(), 1L, Long::sum);
        return true;
    }

    private boolean observeMoment(Sighting seen) {
        WrittenTime moment = WrittenTime.startsWithYear(seen.text())
                ? WrittenTime.parse(seen.text(), null)
                : orders.cast(seen, WrittenTime::parse);
        if (moment != null) {
            moments++;
            offsets += moment.offset() == null ? 0 : 1;
            clocks |= moment.clock() != null;
            shortYears |= moment.shortYear() && seen.text().chars().noneMatch(c -> Character.isLetter(c) || c == ':');
        }
        return moment != null;
    }

    private boolean observeNumber(Sighting seen) {
        String text = seen.text();
        BigDecimal number = Numbers.hasMark(text) ? marks.cast(seen, Numbers::parse) : Numbers.parse(text, null);
        if (number == null) {
            return false;
        }
        numbers++;
        firstNumber = firstNumber == null ? seen : firstNumber;
        if (untyped) {
            fractionsByPoint = fractionsByPoint || isFraction(Numbers.parse(text, DecimalMark.POINT));
            fractionsByComma = fractionsByComma || isFraction(Numbers.parse(text, DecimalMark.COMMA));
        }
        if (isTime) {
            widen(number);
            notCompactDates = notCompactDates || !COMPACT_DATE.matcher(text).matches();
        } else if (guessesType) {
            if (isCode(text)) {
                boolean signed = text.charAt(0) == '+' || !Character.isDigit(text.charAt(text.length() - 1));
                signs |= signed;
                codes |= !signed || text.charAt(0) == '0';
            }
            spaced = spaced || text.indexOf(' ') >= 0;
        }
        return true;
    }

    private static boolean isFraction(@Nullable BigDecimal number) {
        return number != null && (number.scale() > 0 || number.abs().compareTo(MAX_LONG) > 0);
    }

    static boolean isCode(String text) {
        boolean leadingZero = text.length() > 1 && text.charAt(0) == '0' && Character.isDigit(text.charAt(1));
        boolean plain =
                Character.isDigit(text.charAt(text.length() - 1)) && text.indexOf('e') < 0 && text.indexOf('E') < 0;
        return leadingZero
                || (!Numbers.hasMark(text)
                        && (text.charAt(0) == '+'
                                || (!plain && CODE.matcher(text).matches())));
    }

    private void widen(@Nullable BigDecimal number) {
        if (number != null) {
            min = min == null ? number : min.min(number);
            max = max == null ? number : max.max(number);
        }
    }

    /** Adds the profile of later rows. */
    public void add(ColumnProfile later) {
        marks.add(later.marks);
        orders.add(later.orders);
        later.symbols.forEach((symbol, count) -> symbols.merge(symbol, count, Long::sum));
        values += later.values;
        booleans += later.booleans;
        numbers += later.numbers;
        moments += later.moments;
        codes |= later.codes;
        signs |= later.signs;
        offsets += later.offsets;
        firstText = firstText == null ? later.firstText : firstText;
        spaced |= later.spaced;
        clocks |= later.clocks;
        shortYears |= later.shortYears;
        notCompactDates |= later.notCompactDates;
        fractionsByPoint |= later.fractionsByPoint;
        fractionsByComma |= later.fractionsByComma;
        widen(later.min);
        widen(later.max);
        firstNumber = firstNumber == null ? later.firstNumber : firstNumber;
    }

    public boolean isEmpty() {
        return values == 0;
    }

    /** Whether the column's type is a guess, and its values are of no one kind but text. */
    public boolean isText() {
        return guessesType && values > Math.max(booleans, Math.max(codes ? 0 : numbers, moments));
    }

    /** Whether a zone bears on the values, if they are read in this form. */
    public boolean dependsOnZone(Form decided) {
        EpochUnit unit = decided.epochUnit();
        long instants = offsets + (unit == null || unit == EpochUnit.SERIAL ? 0 : numbers);
        return decided.type() == ValueType.TIMESTAMP
                && (decided.has("pattern") ? values : moments + numbers) > instants;
    }

    /**
     * Stops if these values are plainly written otherwise than the form says, which then came from other files. Taking
     * only the misfits for bad rows would load the rest with wrong values.
     */
    public void requireFit(Form decided, String column) {
        Sighting number = decided.isNumber() ? marks.against(decided.decimal()) : null;
        Sighting date = decided.isTime() && !decided.has("pattern") ? orders.against(decided.dateOrder()) : null;
        Sighting misfit = number != null ? number : date;
        if (misfit != null) {
            throw new InputException(
                    misfit.file() + ", line " + misfit.line() + ", column " + Words.quote(column) + ": "
                            + Words.quote(misfit.text())
                            + " is not written as in the other files. Mend it, or add this file by itself with "
                            + (number != null ? FormDecision.DECIMAL_OPTIONS : FormDecision.ORDER_OPTIONS));
        }
    }

    /** Says which values mean what they do only because of a form that came from other files. */
    public void noteDoubts(Form inherited, String column, Consumer<String> notes) {
        Sighting number = inherited.has("decimal") ? marks.doubt() : null;
        Sighting date = inherited.has("date-order") ? orders.doubt() : null;
        if (number != null || date != null) {
            String setting = number != null ? "decimal" : "date-order";
            notes.accept(
                    "Column " + Words.quote(column) + ": " + (number != null ? number : date) + " is read as with --"
                            + setting + " " + inherited.settings().get(setting)
                            + ", like earlier files, of which the store does not know how they were saved");
        }
    }

    /** Whether most values are numbers. */
    public boolean isNumeric() {
        return numbers * 2 > values;
    }

    /** Whether most values are dates or times. */
    public boolean isTemporal() {
        return moments * 2 > values;
    }

    /**
     * Completes the column's form.
     *
     * @param commaSeparated whether commas separate the cells, which makes the point in {@code 1.234} a decimal mark
     * @param amount the form of the amount in the same files, by which other money is read
     * @param notes told of each choice that the user might not expect
     * @throws InputException if the values can be read in two ways
     */
    public Form decide(String column, boolean commaSeparated, Form amount, Consumer<String> notes) {
        FormDecision decision = new FormDecision(this, column, commaSeparated, notes);
        if (guessesType) {
            return decision.ofAnyType(form, amount);
        }
        return isTime ? decision.ofTime(form) : decision.ofNumber(decision.withSymbol(form));
    }
}
