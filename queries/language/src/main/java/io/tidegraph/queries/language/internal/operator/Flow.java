package io.tidegraph.queries.language.internal.operator;

import io.tidegraph.queries.language.QueryException;
import io.tidegraph.queries.language.internal.exec.Eval;
import io.tidegraph.queries.language.internal.exec.Run;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The steps that join, filter and extend rows. */
public final class Flow {
    private Flow() {}

    /** The row as it is, once. */
    public static Source once() {
        return run -> new Rows() {
            private boolean pending;

            @Override
            public void open() {
                pending = true;
            }

            @Override
            public boolean next() {
                boolean first = pending;
                pending = false;
                return first;
            }
        };
    }

    /** The rows of {@code inner} for each row of {@code outer}. */
    public static Source nested(Source outer, Source inner) {
        return run -> new Nested(run, outer.start(run), inner);
    }

    public static Source filter(Source input, Eval condition) {
        return run -> new Passing(input.start(run)) {
            @Override
            public boolean next() {
                while (rows.next()) {
                    if (condition.holds(run)) {
                        return true;
                    }
                }
                return false;
            }
        };
    }

    /** Does something for each row, such as to fill a slot or to write. */
    public static Source each(Source input, Consumer<Run> action) {
        return run -> new Passing(input.start(run)) {
            @Override
            public boolean next() {
                if (!rows.next()) {
                    return false;
                }
                action.accept(run);
                return true;
            }
        };
    }

    public static Source bind(Source input, int[] slots, Eval[] values) {
        return each(input, run -> {
            for (int i = 0; i < slots.length; i++) {
                run.row[slots[i]] = values[i].eval(run);
            }
        });
    }

    public static Source unwind(Eval list, int slot) {
        return run -> new Rows() {
            private Iterator<?> elements = Collections.emptyIterator();

            @Override
            public void open() {
                Object value = list.eval(run);
                elements = (value instanceof List<?> all ? all : value == null ? List.of() : List.of(value)).iterator();
            }

            @Override
            public boolean next() {
                run.meter.tick();
                if (!elements.hasNext()) {
                    return false;
                }
                run.row[slot] = elements.next();
                return true;
            }
        };
    }

    /** The rows of {@code input}, or if it has none, one with nulls in the given slots. */
    public static Source optional(Source input, int[] slots) {
        return run -> new Passing(input.start(run)) {
            private boolean found;
            private boolean ended;

            @Override
            public void open() {
                rows.open();
                found = false;
                ended = false;
            }

            @Override
            public boolean next() {
                if (!ended && rows.next()) {
                    found = true;
                    return true;
                }
                ended = true;
                if (found) {
                    return false;
                }
                for (int slot : slots) {
                    run.row[slot] = null;
                }
                found = true;
                return true;
            }
        };
    }

    /** Runs {@code body} to its end for each row. */
    public static Source drain(Source input, Source body) {
        return run -> {
            Rows rows = body.start(run);
            Consumer<Run> action = same -> {
                rows.open();
                rows.count();
            };
            return each(input, action).start(run);
        };
    }

    public static Source concat(List<Source> branches) {
        return run -> new Rows() {
            private final Rows[] all = new Rows[branches.size()];
            private int current;

            @Override
            public void open() {
                enter(0);
            }

            @Override
            public boolean next() {
                while (!all[current].next()) {
                    if (current + 1 == all.length) {
                        return false;
                    }
                    enter(current + 1);
                }
                return true;
            }

            private void enter(int branch) {
                current = branch;
                if (all[branch] == null) {
                    all[branch] = branches.get(branch).start(run);
                }
                all[branch].open();
            }
        };
    }

    public static Source page(Source input, @Nullable Eval skip, @Nullable Eval limit) {
        return run -> new Passing(input.start(run)) {
            private long skipping;
            private long left;

            @Override
            public void open() {
                skipping = amount(run, skip, 0, "SKIP");
                left = amount(run, limit, Long.MAX_VALUE, "LIMIT");
                rows.open();
            }

            @Override
            public boolean next() {
                while (left > 0 && rows.next()) {
                    if (skipping == 0) {
                        left--;
                        return true;
                    }
                    skipping--;
                }
                return false;
            }
        };
    }

    public static long amount(Run run, @Nullable Eval count, long absent, String what) {
        Object value = count == null ? (Object) absent : count.eval(run);
        if (value instanceof Long whole && whole >= 0) {
            return whole;
        }
        throw new QueryException(QueryException.Kind.SYNTAX, what + " must be an integer of 0 or more, not " + value);
    }

    /** A step that works on the rows of the one before it. */
    public abstract static class Passing implements Rows {
        public final Rows rows;

        public Passing(Rows rows) {
            this.rows = rows;
        }

        @Override
        public void open() {
            rows.open();
        }
    }

    private static final class Nested extends Passing {
        private final Run run;
        private final Source source;
        private @Nullable Rows inner;
        private boolean active;

        Nested(Run run, Rows outer, Source source) {
            super(outer);
            this.run = run;
            this.source = source;
        }

        @Override
        public void open() {
            rows.open();
            active = false;
        }

        @Override
        public boolean next() {
            Rows current = active ? inner : null;
            while (current == null || !current.next()) {
                if (!rows.next()) {
                    return false;
                }
                current = reopen();
                active = true;
            }
            return true;
        }

        @Override
        public long count() {
            long count = 0;
            while (rows.next()) {
                count += reopen().count();
            }
            return count;
        }

        @Override
        public void feed(EdgeTotals totals) {
            while (rows.next()) {
                reopen().feed(totals);
            }
        }

        private Rows reopen() {
            if (inner == null) {
                inner = source.start(run);
            }
            run.meter.tick();
            inner.open();
            return inner;
        }
    }
}
