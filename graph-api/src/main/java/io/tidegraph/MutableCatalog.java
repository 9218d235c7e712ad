package io.tidegraph;

/** The catalog of a transaction that can write. A section and a name take at most 400 bytes together. */
public interface MutableCatalog extends Catalog {
    /**
     * Adds an entry, or replaces its text.
     *
     * @throws LimitException if the names or the text are too long
     */
    void put(String section, String name, String text);

    /** Removes an entry. Returns false if there was none. */
    boolean remove(String section, String name);
}
