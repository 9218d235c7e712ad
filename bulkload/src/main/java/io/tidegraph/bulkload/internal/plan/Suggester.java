package io.tidegraph.bulkload.internal.plan;

import io.tidegraph.ValueType;
import io.tidegraph.bulkload.internal.csv.Chunker;
import io.tidegraph.bulkload.internal.csv.CsvFile;
import io.tidegraph.bulkload.internal.csv.CsvRows;
import io.tidegraph.bulkload.internal.csv.Header;
import io.tidegraph.bulkload.internal.value.ColumnProfile;
import io.tidegraph.bulkload.internal.value.Form;
import io.tidegraph.bulkload.internal.value.Priced;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Guesses, from names and from the first rows, which columns of a flat file mean what. It only ever advises. */
public final class Suggester {
    private static final String ACCOUNT = "(account|acct|iban|address|wallet)";
    private static final String PARTY = "(account|acct|address|iban|node|wallet|customer|user)?(id|no|number|name)?";
    private static final String SENDER = "(from|source|src|sender|payer|debtor|origin(ator)?|orig)";
    private static final String RECEIVER =
            "(to|target|dst|dest(ination)?|receiver|recipient|payee|creditor|beneficiary)";

    private static final Predicate<String> IBAN =
            Pattern.compile("[A-Z]{2}\\d{2}(?: ?[A-Z\\d]){11,30}").asMatchPredicate();

    private final Header header;
    private final List<ColumnProfile> profiles = new ArrayList<>();
    private final List<ColumnProfile> amounts = new ArrayList<>();
    private final List<Set<String>> distinct = new ArrayList<>();
    private final Set<Integer> taken = new HashSet<>();
    private final Map<String, String> roles = new LinkedHashMap<>();
    private int rows;

    private Suggester(CsvFile table) {
        this.header = table.header();
        for (int column = 0; column < header.width(); column++) {
            profiles.add(new ColumnProfile(Form.UNKNOWN, true));
            amounts.add(new ColumnProfile(Form.of(ValueType.DECIMAL), false));
            distinct.add(new HashSet<>());
        }
        try (InputStream in = table.file().open(count -> {})) {
            CsvRows sample = new Chunker(table, in).next();
            while (sample != null && sample.next()) {
                observe(sample);
            }
        } catch (IOException e) {
            throw table.file().unreadable(e);
        }
    }

    /** The columns for {@code from}, {@code to}, {@code time}, {@code amount}, {@code currency} and {@code id}, if found. */
    public static Map<String, String> suggest(CsvFile table) {
        Suggester guess = new Suggester(table);
        IntPredicate any = column -> true;
        IntPredicate numeric = column -> guess.profiles.get(column).isNumeric();
        IntPredicate temporal = column -> guess.profiles.get(column).isTemporal();
        guess.pickEnd("from", SENDER, ".*" + SENDER);
        guess.pickEnd("to", RECEIVER, RECEIVER);
        guess.pick("time", temporal, "time(stamp)?|date(time)?", ".*(time|date).*", ".*");
        guess.pick("time", numeric, ".*timestamp|time|date|ts|step", ".*(time|date).*|block(number)?");
        guess.pick(
                "amount",
                column -> guess.amounts.get(column).isNumeric(),
                "(amount|value|amt|sum|betrag|montant)(\\(.*\\))?",
                "(amount|value)(paid|sent)",
                ".*(amount|amt).*");
        guess.pick("currency", any, "currency|ccy", "(payment|paid|sent)currency", ".*currency.*");
        guess.pick("currency", column -> guess.holdsOnly(column, Priced::isCode), ".*");
        guess.pick(
                "id",
                column -> guess.distinct.get(column).size() == guess.rows,
                "(transaction|trans|payment|transfer|wire|txn?)?(id|hash|ref|reference|uuid)(no\\.?|number|#)?");
        for (String end : List.of("from", "to")) {
            guess.pick(end, column -> guess.holdsOnly(column, IBAN), ".*");
            guess.pick(end, numeric.or(temporal).negate(), ".*");
        }
        Map<String, String> ordered = new LinkedHashMap<>();
        Stream.of("from", "to", "time", "amount", "currency", "id")
                .filter(guess.roles::containsKey)
                .forEach(role -> ordered.put(role, guess.roles.get(role)));
        return ordered;
    }

    /** An account goes before a name, which two parties can share. */
    private void pickEnd(String role, String side, String start) {
        pick(
                role,
                column -> true,
                side + ACCOUNT + "(id|no|number|#)?|" + ACCOUNT + side,
                side + PARTY + "|" + PARTY + side,
                start + ".*" + ACCOUNT + ".*",
                ACCOUNT + "[.\\d]*");
    }

    private boolean holdsOnly(int column, Predicate<String> kind) {
        return !distinct.get(column).isEmpty() && distinct.get(column).stream().allMatch(kind);
    }

    private void observe(CsvRows row) {
        rows++;
        for (int column = 0; column < header.width(); column++) {
            String text = row.display(column);
            if (!text.isEmpty()) {
                profiles.get(column).observe(text, "", row.line());
                amounts.get(column).observe(text, "", row.line());
                distinct.get(column).add(text);
            }
        }
    }

    /** Gives a role to the first free column that fits, trying the patterns for its name in turn. */
    private void pick(String role, IntPredicate fits, String... names) {
        for (String name : names) {
            for (int column = 0; column < header.width() && !roles.containsKey(role); column++) {
                if (fits.test(column) && Header.fold(header.names().get(column)).matches(name) && taken.add(column)) {
                    String reference = header.reference(column);
                    roles.put(role, reference.matches("(?s).*[,\\p{C}].*|\\[.*") ? "#" + (column + 1) : reference);
                }
            }
        }
    }
}
