package io.tidegraph;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of an edge type. Immutable: each step returns a longer copy. A step throws {@link SchemaException} if
 * it repeats a property or a role, and {@link Transaction#declare(EdgeSpec)} checks the rest.
 */
public final class EdgeSpec {
    private final String name;
    private List<PropertySpec> properties = List.of();
    private List<EdgeType.Ends> ends = List.of();
    private TimeAxis timeAxis = TimeAxis.UNTIMED;
    private Cardinality cardinality = Cardinality.MANY;
    private @Nullable String timeName;
    private @Nullable String amountName;
    private @Nullable String currencyName;
    private @Nullable String idName;
    private @Nullable Duration timeToLive;

    private EdgeSpec(String name) {
        this.name = name;
    }

    /** Starts a type that has no time and no properties, and joins any vertices. */
    public static EdgeSpec named(String name) {
        return new EdgeSpec(requireNonNull(name));
    }

    /** Allows edges from one vertex type to another. With no pair at all, any vertices may be joined. */
    public EdgeSpec between(String sourceType, String targetType) {
        EdgeSpec copy = copy();
        copy.ends = Checks.append(ends, new EdgeType.Ends(requireNonNull(sourceType), requireNonNull(targetType)));
        return copy;
    }

    /** As {@link #between(String, String)}. */
    public EdgeSpec between(VertexType source, VertexType target) {
        return between(source.name(), target.name());
    }

    /** Adds the mandatory timestamp that orders the edges. */
    public EdgeSpec time(String property) {
        return time(property, TimeAxis.TIMESTAMP);
    }

    /** Adds the mandatory property that orders the edges. */
    public EdgeSpec time(String property, TimeAxis axis) {
        ValueType type = axis.valueType()
                .orElseThrow(() -> new SchemaException("The time property '" + property + "' cannot be UNTIMED"));
        EdgeSpec copy = withRole("time", timeName, property, type, false);
        copy.timeName = property;
        copy.timeAxis = axis;
        return copy;
    }

    /** Adds the hot numeric property that is the edge's amount. */
    public EdgeSpec amount(String property, ValueType type) {
        EdgeSpec copy = withRole("amount", amountName, property, type, true);
        copy.amountName = property;
        return copy;
    }

    /** Adds the hot string property that is the amount's currency. */
    public EdgeSpec currency(String property) {
        EdgeSpec copy = withRole("currency", currencyName, property, ValueType.STRING, true);
        copy.currencyName = property;
        return copy;
    }

    /** Adds the mandatory, unique integer or string property that identifies an edge to the outside. */
    public EdgeSpec id(String property, ValueType type) {
        EdgeSpec copy = withRole("id", idName, property, type, false).index(property, Indexing.UNIQUE);
        copy.idName = property;
        return copy;
    }

    /** Adds a property that is kept in the edge's record, where a cursor needs one more read to get it. */
    public EdgeSpec property(String property, ValueType type) {
        return with(property, type, false);
    }

    /** Adds a property that cursors read for free: a boolean, number, date, timestamp or string of up to 7 bytes. */
    public EdgeSpec hotProperty(String property, ValueType type) {
        return with(property, type, true);
    }

    /** Indexes a property that this declaration already has. */
    public EdgeSpec index(String property, Indexing indexing) {
        EdgeSpec copy = copy();
        copy.properties = PropertySpec.withIndex(properties, property, indexing);
        return copy;
    }

    /** Limits how many edges of this type may meet. */
    public EdgeSpec cardinality(Cardinality limit) {
        EdgeSpec copy = copy();
        copy.cardinality = requireNonNull(limit);
        return copy;
    }

    /** {@link Cardinality#MANY} unless another was given. */
    public Cardinality cardinality() {
        return cardinality;
    }

    /**
     * Has edges deleted in the background, while the store is open for writing, once their time is more than {@code
     * age} ago. Reads see them until then. It needs a time that relates to the clock, and replaces an earlier age.
     */
    public EdgeSpec timeToLive(Duration age) {
        if (age.isNegative() || age.isZero()) {
            throw new SchemaException("A time to live must be positive, but is " + age);
        }
        EdgeSpec copy = copy();
        copy.timeToLive = age;
        return copy;
    }

    /** Empty unless one was given. */
    public Optional<Duration> timeToLive() {
        return Optional.ofNullable(timeToLive);
    }

    /** The type's name. */
    public String name() {
        return name;
    }

    /** All properties in the order given, those with a role included. */
    public List<PropertySpec> properties() {
        return properties;
    }

    /** The pairs given to {@link #between(String, String)}, in order. */
    public List<EdgeType.Ends> ends() {
        return ends;
    }

    /** {@link TimeAxis#UNTIMED} unless a time was given. */
    public TimeAxis timeAxis() {
        return timeAxis;
    }

    /** The property given to {@link #time(String, TimeAxis)}, if any. */
    public Optional<String> timeName() {
        return Optional.ofNullable(timeName);
    }

    /** The property given to {@link #amount}, if any. */
    public Optional<String> amountName() {
        return Optional.ofNullable(amountName);
    }

    /** The property given to {@link #currency}, if any. */
    public Optional<String> currencyName() {
        return Optional.ofNullable(currencyName);
    }

    /** The property given to {@link #id}, if any. */
    public Optional<String> idName() {
        return Optional.ofNullable(idName);
    }

    private EdgeSpec withRole(String role, @Nullable String holder, String property, ValueType type, boolean hot) {
        if (holder != null) {
            throw new SchemaException("The edge type '" + name + "' already has the " + role + " '" + holder + "'");
        }
        return with(property, type, hot);
    }

    private EdgeSpec with(String property, ValueType type, boolean hot) {
        EdgeSpec copy = copy();
        copy.properties = PropertySpec.with(properties, property, type, hot);
        return copy;
    }

    private EdgeSpec copy() {
        EdgeSpec copy = new EdgeSpec(name);
        copy.properties = properties;
        copy.ends = ends;
        copy.timeAxis = timeAxis;
        copy.cardinality = cardinality;
        copy.timeName = timeName;
        copy.amountName = amountName;
        copy.currencyName = currencyName;
        copy.idName = idName;
        copy.timeToLive = timeToLive;
        return copy;
    }
}
