package io.tidegraph.kv.internal.schema;

import io.tidegraph.Cardinality;
import io.tidegraph.Direction;
import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Property;
import io.tidegraph.TimeAxis;
import io.tidegraph.VertexType;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An edge type. */
public final class StoredEdgeType extends StoredType implements EdgeType {
    final EdgeTraits traits;

    private final @Nullable StoredProperty time;
    private final @Nullable StoredProperty amount;
    private final @Nullable StoredProperty uniqueId;

    StoredEdgeType(TypeDef def, EdgeTraits traits) {
        super(def);
        this.traits = traits;
        time = propertyOrNull(traits.time());
        amount = propertyOrNull(traits.amount());
        uniqueId = propertyOrNull(traits.id());
    }

    /** The longs in one row of a block. */
    public int columnCount() {
        return def.columnCount();
    }

    public boolean allows(VertexType source, VertexType target) {
        for (Ends pair : traits.ends()) {
            if (pair.source().equals(source.name()) && pair.target().equals(target.name())) {
                return true;
            }
        }
        return traits.ends().isEmpty();
    }

    /** Whether a vertex of this type can have such edges in this direction. */
    public boolean allows(VertexType vertexType, Direction direction) {
        for (Ends pair : traits.ends()) {
            if ((direction == Direction.OUT ? pair.source() : pair.target()).equals(vertexType.name())) {
                return true;
            }
        }
        return traits.ends().isEmpty();
    }

    public @Nullable StoredProperty timeOrNull() {
        return time;
    }

    public @Nullable StoredProperty amountOrNull() {
        return amount;
    }

    public @Nullable StoredProperty uniqueIdOrNull() {
        return uniqueId;
    }

    @Override
    public List<Ends> ends() {
        return traits.ends();
    }

    @Override
    public TimeAxis timeAxis() {
        return traits.axis();
    }

    @Override
    public Optional<Property> timeProperty() {
        return Optional.ofNullable(time);
    }

    @Override
    public Optional<Property> amountProperty() {
        return Optional.ofNullable(amount);
    }

    @Override
    public Optional<Property> currencyProperty() {
        return Optional.ofNullable(propertyOrNull(traits.currency()));
    }

    @Override
    public Optional<Property> idProperty() {
        return Optional.ofNullable(uniqueId);
    }

    @Override
    public Cardinality cardinality() {
        return traits.cardinality();
    }

    @Override
    public Optional<Duration> timeToLive() {
        return Optional.ofNullable(traits.timeToLive());
    }

    @Override
    public EdgeSpec toSpec() {
        EdgeSpec spec = EdgeSpec.named(name()).cardinality(cardinality());
        for (Ends pair : ends()) {
            spec = spec.between(pair.source(), pair.target());
        }
        for (StoredProperty property : storedProperties()) {
            spec = declare(spec, property).index(property.name(), property.indexing());
        }
        return timeToLive().map(spec::timeToLive).orElse(spec);
    }

    private EdgeSpec declare(EdgeSpec spec, StoredProperty property) {
        String name = property.name();
        if (name.equals(traits.time())) {
            return spec.time(name, timeAxis());
        } else if (name.equals(traits.amount())) {
            return spec.amount(name, property.type());
        } else if (name.equals(traits.currency())) {
            return spec.currency(name);
        } else if (name.equals(traits.id())) {
            return spec.id(name, property.type());
        }
        return property.isHot() ? spec.hotProperty(name, property.type()) : spec.property(name, property.type());
    }

    @Override
    StoredType with(TypeDef changed) {
        return new StoredEdgeType(changed, traits);
    }

    @Override
    boolean hasRole(StoredProperty property) {
        return Arrays.asList(traits.time(), traits.amount(), traits.currency(), traits.id())
                .contains(property.name());
    }
}
