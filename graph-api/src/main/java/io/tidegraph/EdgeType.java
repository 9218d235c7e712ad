package io.tidegraph;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** A declared kind of edge. */
public interface EdgeType extends ElementType {
    /** The allowed pairs of end types; empty if any vertices may be joined. */
    List<Ends> ends();

    /** What the times of its edges mean. */
    TimeAxis timeAxis();

    /** The property that orders the edges; empty if they are untimed. */
    Optional<Property> timeProperty();

    /** The property that {@link EdgeCursor#amount} reads, if any. */
    Optional<Property> amountProperty();

    /** The property that names the amount's currency, if any. */
    Optional<Property> currencyProperty();

    /** The property that identifies an edge to the outside, such as a payment reference. */
    Optional<Property> idProperty();

    /** How many of its edges may meet. */
    Cardinality cardinality();

    /** The age beyond which edges are deleted in the background; empty if they are kept. */
    Optional<Duration> timeToLive();

    /** A declaration that creates an equal type in another graph. */
    EdgeSpec toSpec();

    /** The names of a source's and a target's vertex type. */
    record Ends(String source, String target) {}
}
