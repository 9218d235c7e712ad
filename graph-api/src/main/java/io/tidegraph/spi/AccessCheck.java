package io.tidegraph.spi;

/** Decides what a {@linkplain ReadTransaction#restrict restricted} transaction may do. */
@FunctionalInterface
public interface AccessCheck {
    /**
     * Returns to allow the action, and throws to refuse it.
     *
     * @param subject the name of the type, or of the catalog section; empty for the schema as a whole
     */
    void require(Action action, String subject);

    /** The kinds of access. */
    enum Action {
        READ,
        WRITE,
        CHANGE_SCHEMA,
        READ_CATALOG,
        WRITE_CATALOG
    }
}
