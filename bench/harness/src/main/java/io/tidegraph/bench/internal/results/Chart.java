package io.tidegraph.bench.internal.results;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Draws a table's charted columns in SVG: one as bars, several as marks on a logarithmic axis. */
final class Chart {
    private static final int WIDTH = 960;
    private static final int LEFT = 230;
    private static final int RIGHT = 60;
    private static final int ROW = 24;
    private static final int AXIS = 22;
    private static final int MAX_LABEL = 36;
    private static final List<String> SYSTEMS =
            List.of("lmdb", "rocksdb", "neo4j", "arrays", "duckdb", "bolt", "neo4j-bolt");

    private final FigureTable table;
    private final StringBuilder svg = new StringBuilder();
    private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();

    private Chart(FigureTable table) {
        this.table = table;
        for (List<@Nullable Object> row : table.rows()) {
            for (Object cell : row.subList(1, 1 + table.charted())) {
                if (cell instanceof Number figure && figure.doubleValue() > 0) {
                    range.accept(figure.doubleValue());
                }
            }
        }
    }

    static String of(FigureTable table) {
        Chart chart = new Chart(table);
        if (table.charted() > 1) {
            chart.legend();
        }
        chart.add(
                "<svg class=\"chart\" viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">",
                WIDTH, AXIS + ROW * table.rows().size(), ReportPage.escape(table.title()));
        for (int row = 0; row < table.rows().size(); row++) {
            String label = String.valueOf(table.rows().get(row).get(0));
            chart.add(
                    "<text x=\"%d\" y=\"%d\" text-anchor=\"end\">%s</text>",
                    LEFT - 14,
                    middle(row) + 4,
                    ReportPage.escape(label.length() > MAX_LABEL ? label.substring(0, MAX_LABEL - 1) + "…" : label));
        }
        if (table.charted() > 1) {
            chart.marks();
        } else {
            chart.bars();
        }
        return chart.svg + "</svg>\n";
    }

    private void legend() {
        svg.append("<p class=\"legend\">");
        for (String column : table.columns().subList(1, 1 + table.charted())) {
            add(
                    "<span><svg viewBox=\"-8 -8 16 16\">%s</svg>%s</span>",
                    mark(column, 0, 0, column), ReportPage.escape(column));
        }
        svg.append("</p>");
    }

    private void bars() {
        for (int row = 0; row < table.rows().size(); row++) {
            if (table.rows().get(row).get(1) instanceof Number figure) {
                double length = figure.doubleValue() / range.getMax() * (WIDTH - LEFT - RIGHT);
                String owner = table.columns().get(0).equals("system")
                        ? String.valueOf(table.rows().get(row).get(0))
                        : table.columns().get(1);
                add(
                        "<rect class=\"%s\" x=\"%d\" y=\"%d\" width=\"%.1f\" height=\"16\"/>",
                        colour(owner), LEFT, middle(row) - 8, length);
                add("<text x=\"%.1f\" y=\"%d\">%s</text>", LEFT + length + 6, middle(row) + 4, ReportPage.escape(figure));
            }
        }
    }

    private void marks() {
        int lowest = (int) Math.floor(Math.log10(range.getMin()));
        int highest = Math.max(lowest + 1, (int) Math.ceil(Math.log10(range.getMax())));
        double decade = (double) (WIDTH - LEFT - RIGHT) / (highest - lowest);
        for (int power = lowest; power <= highest; power++) {
            double x = LEFT + (power - lowest) * decade;
            add(
                    "<path d=\"M%.1f %dV%d\"/>",
                    x, AXIS - 4, AXIS + ROW * table.rows().size());
            add(
                    "<text x=\"%.1f\" y=\"12\" text-anchor=\"middle\">%s</text>",
                    x, ReportPage.escape(BigDecimal.ONE.scaleByPowerOfTen(power)));
        }
        for (int row = 0; row < table.rows().size(); row++) {
            add("<path d=\"M%d %dH%d\"/>", LEFT, middle(row), WIDTH - RIGHT);
            for (int column = table.charted(); column >= 1; column--) {
                if (table.rows().get(row).get(column) instanceof Number figure && figure.doubleValue() > 0) {
                    String name = table.columns().get(column);
                    double x = LEFT + (Math.log10(figure.doubleValue()) - lowest) * decade;
                    svg.append(mark(name, x, middle(row), name + ": " + figure));
                }
            }
        }
    }

    /** A disc stands for an API, and a diamond for a language. */
    private static String mark(String entrant, double x, int y, String tip) {
        String tag = entrant.endsWith(" api") ? "circle" : "polygon";
        String shape = entrant.endsWith(" api") ? "r=\"5.5\"" : "points=\"-7,0 0,-7 7,0 0,7\"";
        return String.format(
                Locale.ROOT,
                "<%s class=\"%s\" %s transform=\"translate(%.1f %d)\"><title>%s</title></%1$s>",
                tag,
                colour(entrant),
                shape,
                x,
                y,
                ReportPage.escape(tip));
    }

    private static String colour(String entrant) {
        return "system" + (1 + SYSTEMS.indexOf(entrant.replaceAll("^tidegraph-| .*", "")));
    }

    private static int middle(int row) {
        return AXIS + ROW * row + ROW / 2;
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values));
    }
}
