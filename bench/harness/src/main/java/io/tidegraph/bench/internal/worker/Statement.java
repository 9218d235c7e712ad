package io.tidegraph.bench.internal.worker;

import java.io.Serializable;

/**
 * An operation of a workload.
 *
 * @param builtIn whether it is FinBench's operation of this name, which an adapter may know by heart
 * @param ordered whether the order of its rows is fixed
 * @param text in Tidegraph's language
 * @param cypher in Neo4j's
 */
public record Statement(String name, Kind kind, boolean builtIn, boolean ordered, String text, String cypher)
        implements Serializable {

    /** The classes of operation that a realistic workload mixes. */
    public enum Kind {
        WRITE,
        READ,
        UPDATE,
        AGGREGATE,
        ANALYTICAL
    }

    public boolean writes() {
        return kind == Kind.WRITE || kind == Kind.UPDATE;
    }
}
