package io.tidegraph.queries.rules.internal;

import io.tidegraph.queries.language.internal.ast.Statement;
import io.tidegraph.queries.language.internal.syntax.Parsing;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** A rule's catalog entry. */
record StoredRule(String text, RuleDefinition definition, Optional<String> owner, boolean suspended) {
    private static final int MAX_CACHED = 1000;

    /**
     * The key is the entry's whole text, so a transaction always gets the rules of its own snapshot without parsing
     * them. All threads share the map, and a race only parses a rule twice.
     */
    private static final Map<String, StoredRule> PARSED = new ConcurrentHashMap<>();

    static StoredRule of(String entry) {
        StoredRule rule = PARSED.get(entry);
        if (rule == null) {
            rule = StoredJson.read(entry, members -> {
                String text = StoredJson.get(members, "definition", String.class);
                return new StoredRule(
                        text,
                        new RuleDefinition(((Statement.CreateRule) Parsing.parse(text)).rule()),
                        StoredJson.optional(members, "owner"),
                        StoredJson.get(members, "suspended", Boolean.class));
            });
            if (PARSED.size() >= MAX_CACHED) {
                PARSED.clear();
            }
            PARSED.put(entry, rule);
        }
        return rule;
    }

    static String entry(String text, Optional<String> owner, boolean suspended) {
        return StoredJson.entry("definition", text, "owner", owner.orElse(null), "suspended", suspended);
    }
}
