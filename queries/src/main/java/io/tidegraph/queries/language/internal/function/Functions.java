package io.tidegraph.queries.language.internal.function;

import io.tidegraph.queries.language.internal.exec.Eval;
import io.tidegraph.queries.language.internal.value.Comparison;

/** Finds a function by name. Only those that a query uses are ever linked, which keeps start-up short. */
public final class Functions {
    private Functions() {}

    /** A call whose value is null if any argument is, except for the three functions that are about null. */
    public static Eval call(String name, Eval[] arguments) {
        if (name.equals("coalesce")) {
            return run -> {
                Object value = null;
                for (int i = 0; value == null && i < arguments.length; i++) {
                    value = arguments[i].eval(run);
                }
                return value;
            };
        } else if (name.equals("valuetype")) {
            return run -> Casts.typeOf(arguments[0].eval(run));
        } else if (name.equals("nullif")) {
            return run -> {
                Object value = arguments[0].eval(run);
                return Boolean.TRUE.equals(Comparison.equal(value, arguments[1].eval(run))) ? null : value;
            };
        }
        Scalar function = named(name);
        return run -> {
            Object[] values = new Object[arguments.length];
            for (int i = 0; i < values.length; i++) {
                Object value = arguments[i].eval(run);
                if (value == null) {
                    return null;
                }
                values[i] = value;
            }
            return function.apply(run, values);
        };
    }

    private static Scalar named(String name) {
        Scalar function = GraphFunctions.named(name);
        function = function != null ? function : ListFunctions.named(name);
        function = function != null ? function : MathFunctions.named(name);
        function = function != null ? function : TextFunctions.named(name);
        function = function != null ? function : Casts.named(name);
        return function != null ? function : TimeFunctions.named(name);
    }
}
