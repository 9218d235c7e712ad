package io.tidegraph;

import java.util.List;

/** What {@link Graph#check} found. */
public interface CheckReport {
    /** The version that was checked. */
    long version();

    /** How many vertices were read. */
    long vertices();

    /** How many edges were read. */
    long edges();

    /** What is damaged, one sentence each, up to a hundred. Empty if the store is sound. */
    List<String> problems();
}
