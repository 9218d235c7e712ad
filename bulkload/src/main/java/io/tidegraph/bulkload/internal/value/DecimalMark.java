package io.tidegraph.bulkload.internal.value;

/** What stands between a number's whole part and its fraction. The other of the two can group thousands. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    final char mark;
    final char grouping;

    DecimalMark(char mark, char grouping) {
        this.mark = mark;
        this.grouping = grouping;
    }
}
