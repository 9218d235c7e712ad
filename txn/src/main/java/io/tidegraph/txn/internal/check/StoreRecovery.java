package io.tidegraph.txn.internal.check;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.OpenMode;
import io.tidegraph.Recovery;
import io.tidegraph.kv.internal.layout.StoreCodec;
import io.tidegraph.kv.internal.layout.StoreState;
import io.tidegraph.kv.internal.storage.Storage;
import io.tidegraph.kv.internal.storage.StorageOptions;
import io.tidegraph.kv.internal.store.Generation;
import io.tidegraph.kv.internal.store.StoreDirectory;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Replaces a store that has lost its last writes by a verified copy of the state before them. */
public final class StoreRecovery {
    private StoreRecovery() {}

    private record Outcome(long version, long droppedCommits, Optional<String> damage, Optional<Path> damagedFiles)
            implements Recovery {}

    public static Recovery run(Path root, List<StoreCodec> codecs) {
        try (StoreDirectory directory = StoreDirectory.lock(root, OpenMode.EXISTING, codecs)) {
            Generation present = directory.generation();
            try (Storage sound = present.openWhole(StorageOptions.toRead(StoreCopy.NATIVE_BYTES))) {
                return new Outcome(StoreState.read(sound.snapshot()).version(), 0, Optional.empty(), Optional.empty());
            } catch (CorruptStoreException damage) {
                return recover(directory, present, damage);
            }
        }
    }

    private static Recovery recover(StoreDirectory directory, Generation damaged, CorruptStoreException damage) {
        long lastKnown = damaged.lastKnownVersion();
        Path kept = directory.keepAsDamaged();
        try {
            long version =
                    StoreCopy.replace(directory, damaged.openUntilDamage(StoreCopy.NATIVE_BYTES), directory.codec());
            return new Outcome(
                    version,
                    Math.max(0, lastKnown - version),
                    Optional.ofNullable(damage.getMessage()),
                    Optional.of(kept));
        } catch (CorruptStoreException e) {
            throw new CorruptStoreException(
                    e.getMessage() + ". No whole state is left to go back to, so nothing was changed; restore a backup",
                    e);
        }
    }
}
