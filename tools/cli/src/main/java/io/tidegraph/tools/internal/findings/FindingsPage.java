package io.tidegraph.tools.internal.findings;

import io.tidegraph.tools.internal.json.JsonOutput;
import io.tidegraph.tools.internal.picture.FlowPicture;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers the first findings, as many as a browser can show. */
final class FindingsPage {
    private static final int MAX_FINDINGS = 2000;
    private static final int MAX_EDGES = 30_000;

    private final List<@Nullable Object> findings = new ArrayList<>();
    private long edges;
    private long omitted;

    void add(Map<?, ?> finding) {
        edges += EvidenceTable.edges(finding).size();
        if (findings.isEmpty() || (findings.size() < MAX_FINDINGS && edges <= MAX_EDGES)) {
            findings.add(withNumbersAsText(finding));
        } else {
            omitted++;
        }
    }

    long omitted() {
        return omitted;
    }

    String html(Map<?, ?> report, @Nullable String uncovered, List<?> passedOver) {
        Map<String, @Nullable Object> data = new LinkedHashMap<>();
        data.put("report", withNumbersAsText(report));
        data.put("findings", findings);
        data.put("omitted", omitted);
        data.put("uncovered", uncovered);
        data.put("passedOver", passedOver);
        return FlowPicture.page(JsonOutput.text(data));
    }

    /** A browser would round a long key or amount. */
    private static @Nullable Object withNumbersAsText(@Nullable Object value) {
        if (value instanceof Map<?, ?> fields) {
            Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
            fields.forEach((name, field) -> copy.put(name, withNumbersAsText(field)));
            return copy;
        } else if (value instanceof List<?> elements) {
            return elements.stream().map(FindingsPage::withNumbersAsText).toList();
        } else if (value instanceof Double real && Double.isFinite(real)) {
            return BigDecimal.valueOf(real).toPlainString();
        }
        return value instanceof Number ? JsonOutput.text(value) : value;
    }
}
