package io.tidegraph.queries.language.internal.exec;

/** An immutable list or map that knows its {@link ValueSize}, so that asking for that takes no time. */
sealed interface Weighed permits WeighedList, WeighedMap {
    /** What it takes when written out in full, with each part as often as it occurs. */
    long bytes();

    /** 1 if it holds no list or map. */
    int depth();

    /** Whether keeping it costs a query nothing, because it is part of a parameter or computes its elements. */
    boolean isFree();
}
