package io.tidegraph.bench.internal.results;

import io.tidegraph.bench.internal.workloads.Resources;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The report as one page, with nothing to fetch. Its script only adds charts to the tables. */
final class ReportPage {
    private final StringBuilder html = new StringBuilder();

    private ReportPage() {}

    static String of(Results results) {
        ReportPage page = new ReportPage();
        page.body(results);
        String[] frame = Resources.text(ReportPage.class, "report.html").split("<!-- body -->", -1);
        return frame[0] + page.html + "<style>" + uplot("dist/uPlot.min.css") + "</style>\n<script>/*\n"
                + uplot("LICENSE")
                + "*/\n" + uplot("dist/uPlot.iife.min.js") + Resources.text(ReportPage.class, "charts.js") + "</script>"
                + frame[1];
    }

    private static String uplot(String file) {
        return Resources.text(ReportPage.class, "/META-INF/resources/webjars/uplot/1.6.30/" + file);
    }

    private void body(Results results) {
        Map<String, Object> run = results.run();
        element(
                "p",
                "%s on %s. %s, %s cores."
                        .formatted(run.get("workload"), run.get("dataset"), run.get("processor"), run.get("cores")));
        if (!run.containsKey("seconds")) {
            html.append("<p class=\"problems\">This run has not ended, so parts are missing.</p>\n");
        }
        if (!results.problems().isEmpty()) {
            html.append("<section class=\"problems\"><h2>Not measured</h2><ul>");
            results.problems().forEach(problem -> element("li", problem));
            html.append("</ul></section>\n");
        }
        section(Tables.ratios(results));
        Tables.of(results).forEach(this::section);
        section(new FigureTable(
                "Systems",
                List.of("system", "version", "durability"),
                results.systems().stream()
                        .map(s -> FigureTable.row(s.system(), s.version(), s.durability()))
                        .toList(),
                0));
        section(new FigureTable(
                "Run",
                List.of("setting", "value"),
                run.entrySet().stream()
                        .map(entry ->
                                FigureTable.row(entry.getKey(), entry.getValue().toString()))
                        .toList(),
                0));
        FigureTable latencies = Tables.latencies(results);
        html.append("<details>");
        element("summary", latencies.title());
        table(latencies);
        html.append("</details>\n");
    }

    private void section(FigureTable table) {
        if (!table.rows().isEmpty()) {
            html.append("<section>");
            element("h2", table.title());
            table(table);
            html.append("</section>\n");
        }
    }

    private void table(FigureTable table) {
        String charted = table.charted() > 0 ? " data-charted=\"" + table.charted() + "\"" : "";
        html.append("<div class=\"wide\"><table").append(charted).append("><thead><tr>");
        for (int i = 0; i < table.columns().size(); i++) {
            int column = i;
            boolean numeric = table.rows().stream().anyMatch(row -> row.get(column) instanceof Number);
            html.append(numeric ? "<th class=\"number\">" : "<th>")
                    .append(escape(table.columns().get(i)))
                    .append("</th>");
        }
        html.append("</tr></thead><tbody>\n");
        for (List<@Nullable Object> row : table.rows()) {
            html.append("<tr>");
            for (Object cell : row) {
                html.append(cell instanceof Number ? "<td class=\"number\">" : "<td>")
                        .append(escape(cell))
                        .append("</td>");
            }
            html.append("</tr>\n");
        }
        html.append("</tbody></table></div>");
    }

    private void element(String tag, Object text) {
        html.append('<')
                .append(tag)
                .append('>')
                .append(escape(text))
                .append("</")
                .append(tag)
                .append(">\n");
    }

    private static String escape(@Nullable Object value) {
        String text = value instanceof BigDecimal number ? number.toPlainString() : Objects.toString(value, "");
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
