package io.tidegraph.txn.internal.access;

import io.tidegraph.spi.AccessCheck;
import java.util.List;

/** Allows what two checks both allow. */
record BothChecks(AccessCheck first, AccessCheck second) implements AccessCheck {
    @Override
    public void require(Action action, String subject) {
        first.require(action, subject);
        second.require(action, subject);
    }

    @Override
    public void requireProperty(Action action, List<String> labels, String property) {
        first.requireProperty(action, labels, property);
        second.requireProperty(action, labels, property);
    }

    @Override
    public boolean allowsAllReads() {
        return first.allowsAllReads() && second.allowsAllReads();
    }
}
