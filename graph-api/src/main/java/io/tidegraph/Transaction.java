package io.tidegraph;

import io.tidegraph.spi.CommitHook;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A serializable transaction: it reads a snapshot plus its own writes, which nobody else sees until it commits.
 *
 * <p>A method that throws has changed nothing, and the transaction can go on. Property maps name properties; a null
 * value means none. {@link ValueType} lists the Java classes of values.
 */
public interface Transaction extends ReadTransaction {
    /**
     * Adds a vertex, whose key is among its properties.
     *
     * @throws ConstraintException if the key or a unique value is taken, or a value does not fit its property
     */
    long addVertex(VertexType type, Map<String, ? extends @Nullable Object> properties);

    /** Adds a vertex by its type's name. In an open graph an unknown type is created. */
    long addVertex(String type, Map<String, ? extends @Nullable Object> properties);

    /** The vertex with this key, which is added if there is none. */
    long findOrAddVertex(VertexType type, Object key);

    /** Sets the given properties and keeps the rest. Setting a key property gives the vertex a new key. */
    void updateVertex(long vertex, Map<String, ? extends @Nullable Object> changes);

    /** Deletes a vertex and every edge at it, however many. */
    void deleteVertex(long vertex);

    /** Gives a vertex of an open graph an extra label. Returns false if it has that label. */
    boolean addLabel(long vertex, String label);

    /** Takes an extra label from a vertex. Returns false if it lacks that label. */
    boolean removeLabel(long vertex, String label);

    /**
     * Adds an edge, whose time is among its properties.
     *
     * @throws ConstraintException if an end is missing or of the wrong type, a unique value is taken, the cardinality
     *     forbids it, or a value does not fit its property
     */
    long addEdge(EdgeType type, long source, long target, Map<String, ? extends @Nullable Object> properties);

    /** Adds an edge by its type's name. In an open graph an unknown type is created. */
    long addEdge(String type, long source, long target, Map<String, ? extends @Nullable Object> properties);

    /** Adds an edge unless one with its unique id exists, which makes a redelivered payment harmless. */
    EdgeAddition addEdgeOnce(
            EdgeType type, long source, long target, Map<String, ? extends @Nullable Object> properties);

    /** Sets the given properties and keeps the rest. An edge whose time changes keeps its id. */
    void updateEdge(long edge, Map<String, ? extends @Nullable Object> changes);

    /**
     * Deletes an edge at both its ends.
     *
     * @throws ConstraintException if there is no such edge
     */
    void deleteEdge(long edge);

    /**
     * Creates a vertex type, or adds to an existing one the properties and indexes it lacks. Declaring the same again
     * changes nothing, so an application can do it at every start.
     *
     * @throws SchemaException if the declaration contradicts the existing type
     */
    VertexType declare(VertexSpec spec);

    /** As {@link #declare(VertexSpec)}, for an edge type. It can also gain pairs of end types. */
    EdgeType declare(EdgeSpec spec);

    /** Drops a type that has no elements and that no edge type names as an end. */
    void dropType(ElementType type);

    /** Drops a property and its values. A key, time, amount, currency or id property cannot be dropped. */
    void dropProperty(Property property);

    /**
     * Drops a property's index, and with it any uniqueness. The values stay.
     *
     * @throws SchemaException if it has no index, or is the id of its edges
     */
    void dropIndex(Property property);

    /** Stops a type's edges from expiring. */
    void dropTimeToLive(EdgeType type);

    /** Makes the graph open: types, properties and extra labels then appear on first use. It cannot be closed again. */
    void openSchema();

    /**
     * Says whether only code with a {@link CommitHook} for {@code feature} may write to this store. An application's
     * own features have names that begin with {@code app.}.
     */
    void requireFeature(String feature, boolean required);

    @Override
    MutableCatalog catalog();

    /**
     * Runs {@code body} with the rights that the store grants a user, in place of this transaction's own. That is how a
     * rule acts for its owner. A user who does not exist has no rights, and null stands for no restriction.
     */
    <T extends @Nullable Object> T runAs(@Nullable String user, Supplier<T> body);

    /** Marks the writes so far, so that later ones can be undone. */
    Savepoint savepoint();

    /**
     * Undoes the writes and callbacks since {@code savepoint}. What was read since then is still validated.
     *
     * @throws IllegalArgumentException if it is another transaction's, or was rolled back past
     */
    void rollbackTo(Savepoint savepoint);

    /**
     * Calls {@code callback} with the commit's version if, and only if, this attempt commits. What it throws is only
     * logged.
     */
    void afterCommit(LongConsumer callback);

    /**
     * Commits durably and ends a transaction from {@link Graph#beginWrite}. Returns the commit's version, or the
     * snapshot's if nothing was written. Any exception but {@link OutcomeUnknownException} means "not committed".
     *
     * @throws ConflictException if a later commit changed something that this transaction read, or it was open too long
     * @throws IllegalStateException if {@link Graph#write} or a pipeline runs it, and so commits it
     */
    long commit();
}
