package io.tidegraph.bulkload.internal.read;

import io.tidegraph.bulkload.internal.csv.Chunker;
import io.tidegraph.bulkload.internal.csv.Header;
import io.tidegraph.bulkload.internal.csv.Rows;
import io.tidegraph.bulkload.internal.csv.Table;
import io.tidegraph.bulkload.internal.value.ColumnProfile;
import io.tidegraph.bulkload.internal.value.Form;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Guesses, from names and from the first rows, which columns of a flat file mean what. It only ever advises. */
public final class Suggester {
    private static final String PARTY = "(account|acct|address|iban|node|wallet|customer|user)?(id|no|number|name)?";
    private static final String SENDER = "(from|source|src|sender|payer|debtor|origin(ator)?|orig)";
    private static final String RECEIVER =
            "(to|target|dst|dest(ination)?|receiver|recipient|payee|creditor|beneficiary)";

    private final Header header;
    private final List<ColumnProfile> profiles = new ArrayList<>();
    private final List<Set<String>> distinct = new ArrayList<>();
    private final Set<Integer> taken = new HashSet<>();
    private final Map<String, String> roles = new LinkedHashMap<>();
    private int rows;

    private Suggester(Table table) {
        this.header = table.header();
        for (int column = 0; column < header.width(); column++) {
            profiles.add(new ColumnProfile(Form.UNKNOWN, true));
            distinct.add(new HashSet<>());
        }
        try (InputStream in = table.file().open(count -> {})) {
            Rows sample = new Chunker(table, in).next();
            while (sample != null && sample.next()) {
                observe(sample);
            }
        } catch (IOException e) {
            throw table.file().unreadable(e);
        }
    }

    /** The columns for {@code from}, {@code to}, {@code time}, {@code amount}, {@code currency} and {@code id}, if found. */
    public static Map<String, String> suggest(Table table) {
        Suggester guess = new Suggester(table);
        IntPredicate any = column -> true;
        IntPredicate numeric = column -> guess.profiles.get(column).isNumeric();
        IntPredicate temporal = column -> guess.profiles.get(column).isTemporal();
        guess.pick(
                "from",
                any,
                party(SENDER),
                ".*" + SENDER + ".*(account|iban|address).*",
                "(account|iban|address)[.\\d]*");
        guess.pick(
                "to", any, party(RECEIVER), RECEIVER + ".*(account|iban|address).*", "(account|iban|address)[.\\d]*");
        guess.pick("time", temporal, "time(stamp)?|date(time)?", ".*(time|date).*", ".*");
        guess.pick("time", numeric, ".*timestamp|time|date|ts|step", ".*(time|date).*|block(number)?");
        guess.pick(
                "amount",
                numeric,
                "amount|value|amt|sum|betrag|montant",
                "(amount|value)(paid|sent)",
                ".*(amount|amt).*");
        guess.pick("currency", any, "currency|ccy", "(payment|paid|sent)currency", ".*currency.*");
        guess.pick(
                "id",
                column -> guess.distinct.get(column).size() == guess.rows,
                "(transaction|payment|transfer|txn?)?(id|hash|ref|reference|uuid)");
        for (String end : List.of("from", "to")) {
            guess.pick(end, numeric.or(temporal).negate(), ".*");
        }
        Map<String, String> ordered = new LinkedHashMap<>();
        Stream.of("from", "to", "time", "amount", "currency", "id")
                .filter(guess.roles::containsKey)
                .forEach(role -> ordered.put(role, guess.roles.get(role)));
        return ordered;
    }

    private static String party(String side) {
        return side + PARTY + "|" + PARTY + side;
    }

    private void observe(Rows row) {
        rows++;
        for (int column = 0; column < header.width(); column++) {
            String text = row.display(column);
            if (!text.isEmpty()) {
                profiles.get(column).observe(text, "", row.line());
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
