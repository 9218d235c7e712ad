package io.tidegraph.queries.rules.internal;

import io.tidegraph.queries.rules.Alert;
import io.tidegraph.queries.rules.Decision;
import io.tidegraph.queries.rules.Rule;
import io.tidegraph.queries.rules.RuleOutcome;
import io.tidegraph.queries.rules.Ruling;
import io.tidegraph.queries.rules.Verdict;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The values behind the interfaces that the API hands out. */
final class ApiRecords {
    private ApiRecords() {}

    record ListedRule(String name, List<String> edgeTypes, boolean suspended, Optional<String> owner, String definition)
            implements Rule {}

    record GivenRuling(
            String rule,
            RuleOutcome outcome,
            Map<String, @Nullable Object> subject,
            List<Map<String, @Nullable Object>> evidence,
            long rows,
            Optional<String> problem)
            implements Ruling {}

    record GivenVerdict(RuleOutcome outcome, List<Ruling> rulings) implements Verdict {
        GivenVerdict {
            rulings = List.copyOf(rulings);
        }
    }

    record MadeDecision(Verdict verdict, long version, Map<String, String> rules) implements Decision {}

    record LoggedAlert(long position, Ruling ruling, Instant raised, Optional<String> user, Optional<Closing> closing)
            implements Alert {}

    record LoggedClosing(Instant time, Optional<String> user, String note) implements Alert.Closing {}
}
