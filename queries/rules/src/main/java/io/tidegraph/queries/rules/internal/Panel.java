package io.tidegraph.queries.rules.internal;

import io.tidegraph.ReadTransaction;
import io.tidegraph.Transaction;
import io.tidegraph.internal.Sha256;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The rules that judge a payment together. Their statements are stored once, under a digest that each decision names. */
final class Panel {
    private static final String SECTION = "decisions.rules";
    private static final int ID_BYTES = 8;

    final List<StoredRule> rules;

    private final String statements;
    private final String id;
    private volatile boolean isStored;

    Panel(List<StoredRule> rules) {
        this.rules = rules;
        Map<String, String> byName = new TreeMap<>();
        rules.forEach(rule -> byName.put(rule.definition().name, rule.text()));
        statements = StoredJson.entry("rules", byName);
        id = HexFormat.of().formatHex(Sha256.of(statements), 0, ID_BYTES);
    }

    static Map<String, String> statements(ReadTransaction tx, String id) {
        Map<String, String> byName = new LinkedHashMap<>();
        tx.catalog()
                .get(SECTION, id)
                .ifPresent(text -> StoredJson.read(text, entry -> StoredJson.map(entry.get("rules")))
                        .forEach((name, statement) -> byName.put(name, String.valueOf(statement))));
        return Collections.unmodifiableMap(byName);
    }

    Panel with(StoredRule invoked) {
        return new Panel(Stream.concat(rules.stream(), Stream.of(invoked)).toList());
    }

    /** The digest, after seeing to it that the statements commit no later than the transaction does. */
    String store(Transaction tx) {
        if (!isStored) {
            if (tx.catalog().get(SECTION, id).isEmpty()) {
                tx.catalog().put(SECTION, id, statements);
            }
            tx.afterCommit(version -> isStored = true);
        }
        return id;
    }
}
