package io.tidegraph;

import static java.util.Objects.requireNonNull;

import io.tidegraph.spi.CommitHook;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** How to open a store. Immutable: each {@code with} method returns a changed copy. */
public final class GraphOptions {
    private OpenMode mode = OpenMode.CREATE_IF_MISSING;
    private Engine engine = Engine.LMDB;
    private long cacheBytes = Runtime.getRuntime().maxMemory() / 4;
    private long maxTransactionBytes = Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 4);
    private List<CommitHook> hooks = List.of();
    private @Nullable String jmxName;

    private GraphOptions() {}

    /** Creates a missing store on LMDB, with a cache of a quarter of the heap. */
    public static GraphOptions defaults() {
        return new GraphOptions();
    }

    /** Says what opening may do; {@link OpenMode#CREATE_IF_MISSING} by default. */
    public GraphOptions withMode(OpenMode mode) {
        GraphOptions copy = copy();
        copy.mode = requireNonNull(mode);
        return copy;
    }

    /** Chooses the engine of a new store. An existing store keeps its own. */
    public GraphOptions withEngine(Engine engine) {
        GraphOptions copy = copy();
        copy.engine = requireNonNull(engine);
        return copy;
    }

    /** Bounds the memory of all caches, heap and native together. Zero turns the heap cache off. */
    public GraphOptions withCacheBytes(long bytes) {
        GraphOptions copy = copy();
        copy.cacheBytes = Checks.notNegative(bytes, "The cache size");
        return copy;
    }

    /**
     * Bounds the heap that one transaction's reads and writes may hold until it commits; beyond it they throw
     * {@link LimitException}. The default is a quarter of the heap, and at most 1 GiB.
     */
    public GraphOptions withMaxTransactionBytes(long bytes) {
        GraphOptions copy = copy();
        copy.maxTransactionBytes = Checks.positive(bytes, "The transaction size");
        return copy;
    }

    /** Adds a hook to those that {@link ServiceLoader} finds. */
    public GraphOptions withHook(CommitHook hook) {
        GraphOptions copy = copy();
        copy.hooks = Checks.append(hooks, hook);
        return copy;
    }

    /** Publishes the {@link Metrics} over JMX as {@code io.tidegraph:type=Graph,name="..."}. */
    public GraphOptions withJmxName(String name) {
        GraphOptions copy = copy();
        copy.jmxName = requireNonNull(name);
        return copy;
    }

    /** Empty unless {@link #withJmxName} gave one. */
    public Optional<String> jmxName() {
        return Optional.ofNullable(jmxName);
    }

    /** See {@link #withMode}. */
    public OpenMode mode() {
        return mode;
    }

    /** See {@link #withEngine}. */
    public Engine engine() {
        return engine;
    }

    /** See {@link #withCacheBytes}. */
    public long cacheBytes() {
        return cacheBytes;
    }

    /** See {@link #withMaxTransactionBytes}. */
    public long maxTransactionBytes() {
        return maxTransactionBytes;
    }

    /** Those given to {@link #withHook}, in order. */
    public List<CommitHook> hooks() {
        return hooks;
    }

    private GraphOptions copy() {
        GraphOptions copy = new GraphOptions();
        copy.mode = mode;
        copy.engine = engine;
        copy.cacheBytes = cacheBytes;
        copy.maxTransactionBytes = maxTransactionBytes;
        copy.hooks = hooks;
        copy.jmxName = jmxName;
        return copy;
    }
}
