package io.tidegraph.queries.rules;

import java.util.List;
import java.util.Optional;

/** A stored rule, as one transaction saw it. Immutable. */
public interface Rule {
    /** Unique among the rules of its graph. */
    String name();

    /** Those that it runs for; empty if it is invoked by name. */
    List<String> edgeTypes();

    /** Whether {@link Rules#suspend} has stopped it. */
    boolean suspended();

    /** With whose rights its actions run; empty if it was made without a user, and so acts without restriction. */
    Optional<String> owner();

    /** The statement that creates it. */
    String definition();
}
