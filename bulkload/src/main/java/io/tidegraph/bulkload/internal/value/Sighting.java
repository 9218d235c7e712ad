package io.tidegraph.bulkload.internal.value;

import io.tidegraph.bulkload.internal.message.Words;

/** A value and where it stands, for a message. */
record Sighting(String file, long line, String text) {
    @Override
    public String toString() {
        return Words.quote(text) + " (" + file + ", line " + line + ")";
    }
}
