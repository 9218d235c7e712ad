package io.tidegraph.spi;

import io.tidegraph.ReadTransaction;
import java.util.List;
import java.util.Optional;

/** Decides what a {@linkplain ReadTransaction#restrict restricted} transaction may do. */
@FunctionalInterface
public interface AccessCheck {
    /**
     * Returns to allow the action, and throws to refuse it.
     *
     * @param subject the name of the type, or of the catalog section; empty for the schema as a whole
     */
    void require(Action action, String subject);

    /**
     * As {@link #require}, for one property. An update asks only this, for each property that it names. Adding or
     * deleting an element, or changing its key or labels, asks about its type and then about each property that has a
     * value other than false. Where a type has no key, each unique property counts as one.
     *
     * @param labels the element's type, then its extra labels; an empty one may be any
     * @param property empty if it may be any of the type's
     */
    default void requireProperty(Action action, List<String> labels, String property) {
        require(action, labels.get(0));
    }

    /** If so, {@link Action#READ} is never asked about, and reads are as fast as without a check. */
    default boolean allowsAllReads() {
        return false;
    }

    /** The user whose rights these are, if any. */
    default Optional<String> user() {
        return Optional.empty();
    }

    /** The kinds of access. More may be added, so refuse those that you do not know. */
    enum Action {
        READ,
        /**
         * Includes the types that appear on first use in an open graph, opening a graph that has no types, and giving a
         * vertex the label that is the subject.
         */
        ADD,
        UPDATE,
        /** Includes taking from a vertex the label that is the subject. */
        DELETE,
        CHANGE_SCHEMA,
        READ_CATALOG,
        /** Includes requiring a feature, which counts as the section of its name. */
        WRITE_CATALOG
    }
}
