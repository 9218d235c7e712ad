package io.tidegraph.queries.investigate.internal;

import static java.util.Objects.requireNonNull;

import io.tidegraph.Direction;
import io.tidegraph.EdgeCursor;
import io.tidegraph.EdgeType;
import io.tidegraph.Property;
import io.tidegraph.TidegraphException;
import io.tidegraph.queries.internal.WorkingMemory;
import io.tidegraph.queries.investigate.Option;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads all the holdings above a company, for {@link Shares} to work out. */
final class Ownership implements Detector {
    private static final int HOLDING_BYTES = 160;

    private final Scope scope;
    private final Edges incoming;
    private final Map<EdgeType, Function<EdgeCursor, @Nullable Object>> ratios = new HashMap<>();
    private final String ratioName;
    private final Shares.Limits limits;

    /** A company is above many others, and a ratio is rarely hot. */
    private final Map<Long, List<Shares.Holding>> known = new HashMap<>();

    Ownership(Scope scope, Settings settings) {
        this.scope = scope;
        incoming = scope.edges(Direction.IN);
        ratioName = settings.text(Option.RATIO, "ratio");
        for (EdgeType type : scope.types) {
            if (scope.tx.schema().isOpen() && type.findProperty(ratioName).isEmpty()) {
                ratios.put(
                        type, edge -> scope.tx.edge(edge.edgeId()).properties().get(ratioName));
            } else {
                Property ratio = type.property(ratioName);
                ratios.put(type, edge -> edge.get(ratio));
            }
        }
        int maxHops = settings.count(Option.MAX_HOPS, 1, Settings.UNLIMITED, Settings.UNLIMITED);
        limits = new Shares.Limits(
                settings.minHops(1, maxHops), maxHops, settings.decimal(Option.MIN_SHARE, BigDecimal.ZERO));
        if (limits.minShare().compareTo(BigDecimal.ONE) > 0) {
            throw Settings.wrong(Option.MIN_SHARE, "a fraction, such as 0.25 for 25%", limits.minShare());
        }
    }

    @Override
    public Direction side() {
        return Direction.IN;
    }

    @Override
    public @Nullable Consumer<Sink> read(long company, WorkingMemory memory) {
        Map<Long, Shares.Party> parties = new LinkedHashMap<>();
        parties.put(company, new Shares.Party(company, 0, holdingsIn(company)));
        Deque<Shares.Party> waiting = new ArrayDeque<>(parties.values());
        while (!waiting.isEmpty() && waiting.element().distance() < limits.maxHops()) {
            Shares.Party owned = waiting.remove();
            for (Shares.Holding holding : owned.holders()) {
                scope.meter.tick();
                memory.reserve(HOLDING_BYTES);
                if (!parties.containsKey(holding.owner())) {
                    waiting.add(new Shares.Party(holding.owner(), owned.distance() + 1, holdingsIn(holding.owner())));
                    parties.put(holding.owner(), waiting.getLast());
                }
            }
        }
        return parties.size() == 1 ? null : sink -> new Shares(List.copyOf(parties.values()), limits, sink).report();
    }

    private List<Shares.Holding> holdingsIn(long company) {
        List<Shares.Holding> holdings = known.get(company);
        if (holdings == null) {
            holdings = new ArrayList<>();
            for (incoming.open(company); incoming.next(); ) {
                BigDecimal ratio = ratio(company);
                if (ratio.signum() > 0) {
                    holdings.add(new Shares.Holding(incoming.id(), incoming.neighbour(), ratio));
                }
            }
            scope.memory.reserve(HOLDING_BYTES * (holdings.size() + 1L));
            known.put(company, holdings);
        }
        return holdings;
    }

    private BigDecimal ratio(long company) {
        Object value = requireNonNull(ratios.get(incoming.cursor().type())).apply(incoming.cursor());
        BigDecimal ratio = Money.exact(value);
        if (ratio == null || ratio.signum() < 0 || ratio.compareTo(BigDecimal.ONE) > 0) {
            throw new TidegraphException("The holding of '" + scope.tx.key(incoming.neighbour()) + "' in '"
                    + scope.tx.key(company) + "' (edge " + incoming.id() + ") has the " + ratioName + " " + value
                    + ", which is no fraction from 0 to 1. Mend it, or leave it out with `where`");
        }
        return ratio;
    }
}
