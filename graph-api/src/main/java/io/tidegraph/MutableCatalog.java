package io.tidegraph;

/** The catalog of a transaction that can write. A section and a name take at most 400 bytes together. */
public interface MutableCatalog extends Catalog {
    void put(String section, String name, String text);

    /** Returns false if there was no such entry. */
    boolean remove(String section, String name);
}
