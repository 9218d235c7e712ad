package io.tidegraph.tools.promises;

import io.tidegraph.OpenMode;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.kv.internal.store.StoreDirectory;
import io.tidegraph.txn.internal.check.StoreCopy;
import java.nio.file.Path;

/** What tests need of stores, and users are not offered. */
public final class Stores {
    private Stores() {}

    /** Rewrites a store in any format, since an import makes only the newest. */
    public static void convert(Path store, Format format) {
        try (StoreDirectory directory = StoreDirectory.lock(store, OpenMode.EXISTING)) {
            StoreCopy.replace(directory, directory.openToReplace(0), format.codec());
        }
    }
}
