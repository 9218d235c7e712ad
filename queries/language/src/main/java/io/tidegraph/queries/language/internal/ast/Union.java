package io.tidegraph.queries.language.internal.ast;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One query, or several whose rows are joined. */
public record Union(List<List<Clause>> branches, boolean distinct, Position at) {
    public static Union of(Clause... clauses) {
        return new Union(List.of(List.of(clauses)), false, clauses[0].at());
    }

    public List<Expr> expressions() {
        List<Expr> all = new ArrayList<>();
        branches.forEach(branch -> branch.forEach(clause -> all.addAll(clause.expressions())));
        return all;
    }

    public boolean writes() {
        return branches.stream().flatMap(List::stream).anyMatch(Clause::writes);
    }

    /** The procedure call that is the whole query, if it is. */
    public Clause.@Nullable CallProcedure loneCall() {
        return branches.size() == 1
                        && branches.get(0).size() == 1
                        && branches.get(0).get(0) instanceof Clause.CallProcedure call
                ? call
                : null;
    }
}
