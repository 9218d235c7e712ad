package io.tidegraph;

/** What opening a directory may do. */
public enum OpenMode {
    /** Read and write, creating an empty store if there is none. */
    CREATE_IF_MISSING,
    /** Read and write a store that exists. */
    EXISTING,
    /** Read a store that exists, beside other read-only opens. Works on read-only media. */
    READ_ONLY
}
