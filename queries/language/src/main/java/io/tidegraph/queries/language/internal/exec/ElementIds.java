package io.tidegraph.queries.language.internal.exec;

import static java.util.Objects.requireNonNull;

import io.tidegraph.IdCursor;
import io.tidegraph.Property;
import io.tidegraph.ReadTransaction;
import io.tidegraph.VertexType;
import io.tidegraph.queries.language.internal.value.Comparison;
import io.tidegraph.queries.language.internal.value.Expect;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the ids of vertices and edges by a value, and makes cursors over ids. */
public final class ElementIds {
    private ElementIds() {}

    /** By what {@code id} or {@code elementId} gives. */
    public static IdCursor byId(ReadTransaction tx, @Nullable Object value, boolean edge) {
        Object id = value instanceof String text && text.matches("[ve]\\d{1,18}")
                ? (Object) Long.parseLong(text.substring(1))
                : Comparison.key(value);
        return one(
                id instanceof Long whole && whole >= 0 && (edge ? tx.hasEdge(whole) : tx.hasVertex(whole))
                        ? whole
                        : ReadTransaction.NONE);
    }

    /** A key of several parts is a list. A value of the wrong kind finds nothing. */
    public static long byKey(ReadTransaction tx, VertexType type, @Nullable Object value) {
        List<Property> parts = type.key();
        Object key = Comparison.key(value);
        for (int i = 0; i < parts.size(); i++) {
            Object part = parts.size() == 1 ? key : Expect.list(key).get(i);
            if (part == null || !Conversion.fits(parts.get(i).type(), part)) {
                return ReadTransaction.NONE;
            }
        }
        return tx.findVertex(type, requireNonNull(key));
    }

    /** That id, or nothing for {@link ReadTransaction#NONE}. */
    public static IdCursor one(long id) {
        return new IdCursor() {
            private boolean pending = id != ReadTransaction.NONE;

            @Override
            public boolean next() {
                boolean first = pending;
                pending = false;
                return first;
            }

            @Override
            public long id() {
                return id;
            }
        };
    }

    public static <T> IdCursor concat(Iterator<T> parts, Function<T, IdCursor> open) {
        return new IdCursor() {
            private IdCursor current = one(ReadTransaction.NONE);

            @Override
            public boolean next() {
                while (!current.next()) {
                    if (!parts.hasNext()) {
                        return false;
                    }
                    current = open.apply(parts.next());
                }
                return true;
            }

            @Override
            public long id() {
                return current.id();
            }
        };
    }
}
