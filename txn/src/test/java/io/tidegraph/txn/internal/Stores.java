package io.tidegraph.txn.internal;

import io.tidegraph.Engine;
import io.tidegraph.kv.internal.store.Format;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** The engines and formats that a test runs on, as arguments for it. */
final class Stores {
    static final String ALL = "io.tidegraph.txn.internal.Stores#all";

    /** For slow tests: at the quick size, format 1 runs on one engine only. */
    static final String SPREAD = "io.tidegraph.txn.internal.Stores#spread";

    private Stores() {}

    static Stream<Arguments> all() {
        return Stream.of(Engine.values())
                .flatMap(engine -> Stream.of(Format.values()).map(format -> Arguments.of(engine, format)));
    }

    static Stream<Arguments> spread() {
        Engine chosen = Engine.values()[Math.floorMod(Scale.SEED, Engine.values().length)];
        return all().filter(store -> Scale.isFull() || store.get()[1] == Format.CURRENT || store.get()[0] == chosen);
    }
}
