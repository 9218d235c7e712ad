package io.tidegraph.spi;

import io.tidegraph.ReadTransaction;
import java.util.List;
import java.util.Optional;

/**
 * Decides what a {@linkplain ReadTransaction#restrict restricted} transaction may do. Applications implement it. It is
 * called on the transaction's thread, and often, so it must be quick.
 */
@FunctionalInterface
public interface AccessCheck {
    /**
     * Returns to allow the action, and throws {@link io.tidegraph.AccessDeniedException} to refuse it.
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
        /** Reading elements of the type, or scanning the label, that is the subject. */
        READ,
        /**
         * Includes the types that appear on first use in an open graph, opening a graph that has no types, and giving a
         * vertex the label that is the subject.
         */
        ADD,
        /** Changing the properties of an element. */
        UPDATE,
        /** Includes taking from a vertex the label that is the subject. */
        DELETE,
        /** Declaring or dropping a type, a property or an index. */
        CHANGE_SCHEMA,
        /** Reading a section; with an empty subject, listing the sections. */
        READ_CATALOG,
        /** Includes requiring a feature, which counts as the section of its name. */
        WRITE_CATALOG
    }
}
