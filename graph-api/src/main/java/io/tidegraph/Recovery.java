package io.tidegraph;

import java.nio.file.Path;
import java.util.Optional;

/** What {@link Graph#recover} did. */
public interface Recovery {
    /** The version that the store has now. All commits up to it are whole, and later versions will be given again. */
    long version();

    /**
     * How many later commits the store showed signs of, and has dropped. The damaged write is dropped even if this is 0;
     * nothing then says that it was ever acknowledged.
     */
    long droppedCommits();

    /** Why the store did not open. Empty if it did, in which case nothing was changed. */
    Optional<String> damage();

    /** The folder in which the damaged store's files were set aside. Nothing reads or deletes it. */
    Optional<Path> damagedFiles();
}
