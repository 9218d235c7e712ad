package io.tidegraph.txn.internal;

import io.tidegraph.FormatTooNewException;
import io.tidegraph.Schema;
import io.tidegraph.spi.CommitHook;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Decides which hooks guard a store, and whether this program may write to it at all. */
final class Hooks {
    private final List<CommitHook> given;
    private volatile @Nullable List<CommitHook> installed;

    Hooks(List<CommitHook> given) {
        this.given = given;
    }

    /** The hooks to run on a store with this schema. Throws if a required one is missing. */
    List<CommitHook> of(Schema schema) {
        if (schema.requiredFeatures().isEmpty()) {
            return given;
        }
        List<CommitHook> hooks = new ArrayList<>(given);
        for (String feature : schema.requiredFeatures()) {
            if (given.stream().noneMatch(hook -> hook.feature().equals(feature))) {
                hooks.add(installed().stream()
                        .filter(hook -> hook.feature().equals(feature))
                        .findFirst()
                        .orElseThrow(() -> new FormatTooNewException("This store requires the feature '" + feature
                                + "', which this program lacks, so it can read but not write")));
            }
        }
        return hooks;
    }

    private List<CommitHook> installed() {
        List<CommitHook> hooks = installed;
        if (hooks == null) {
            hooks = ServiceLoader.load(CommitHook.class, CommitHook.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();
            installed = hooks;
        }
        return hooks;
    }
}
