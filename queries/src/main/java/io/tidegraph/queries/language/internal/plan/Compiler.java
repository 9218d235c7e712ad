package io.tidegraph.queries.language.internal.plan;

import static java.util.Objects.requireNonNull;

import io.tidegraph.ElementType;
import io.tidegraph.VertexType;
import io.tidegraph.queries.language.QueryException;
import io.tidegraph.queries.language.internal.analysis.Signatures;
import io.tidegraph.queries.language.internal.ast.Expr;
import io.tidegraph.queries.language.internal.ast.Operator;
import io.tidegraph.queries.language.internal.ast.Position;
import io.tidegraph.queries.language.internal.exec.Editor;
import io.tidegraph.queries.language.internal.exec.Elements;
import io.tidegraph.queries.language.internal.exec.Eval;
import io.tidegraph.queries.language.internal.exec.Footprint;
import io.tidegraph.queries.language.internal.exec.PropertyReader;
import io.tidegraph.queries.language.internal.exec.Remembered;
import io.tidegraph.queries.language.internal.exec.Streamed;
import io.tidegraph.queries.language.internal.function.Functions;
import io.tidegraph.queries.language.internal.function.GraphFunctions;
import io.tidegraph.queries.language.internal.function.Loops;
import io.tidegraph.queries.language.internal.function.Operations;
import io.tidegraph.queries.language.internal.value.Arithmetic;
import io.tidegraph.queries.language.internal.value.Kind;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compiles expressions for one scope. */
final class Compiler {
    private final Planning planning;
    private final Scope scope;

    /** The slots of what a projection has already worked out. */
    private final Map<Expr, Scope.Binding> computed;

    Compiler(Planning planning, Scope scope) {
        this(planning, scope, Map.of());
    }

    Compiler(Planning planning, Scope scope, Map<Expr, Scope.Binding> computed) {
        this.planning = planning;
        this.scope = scope;
        this.computed = computed;
    }

    static String describe(Expr condition) {
        if (condition instanceof Expr.Call call && call.name().startsWith(Expr.Variable.HIDDEN)) {
            return call.name().equals(GraphFunctions.DISJOINT) ? "no edge twice" : "no vertex twice";
        }
        return condition instanceof Expr.Labelled labelled && labelled.subject() instanceof Expr.Variable variable
                ? variable.name() + " is " + labelled.labels().at().text()
                : condition.at().text();
    }

    /** The variable whose number of edges or elements the expression is, or null. */
    static Expr.@Nullable Variable measured(Expr expression) {
        return expression instanceof Expr.Call call
                        && Set.of("size", "length", "path_length").contains(call.name())
                        && call.children().get(0) instanceof Expr.Variable variable
                ? variable
                : null;
    }

    @Nullable
    Eval compileOrNull(@Nullable Expr expression) {
        return expression == null ? null : compile(expression);
    }

    Eval[] compileAll(List<Expr> expressions) {
        Eval[] compiled = new Eval[expressions.size()];
        for (int i = 0; i < compiled.length; i++) {
            compiled[i] = compile(expressions.get(i));
        }
        return compiled;
    }

    Eval compile(Expr expression) {
        planning.tick();
        Scope.Binding known = computed.isEmpty() ? null : computed.get(expression);
        if (known != null) {
            return read(known.slot());
        } else if (expression instanceof Expr.Variable variable) {
            return read(scope.slot(variable.name()));
        } else if (expression instanceof Expr.Parameter parameter) {
            return read(planning.parameter(parameter.name(), parameter.at(), false));
        } else if (expression instanceof Expr.Literal literal) {
            Object value = literal.value();
            return run -> value;
        } else if (expression instanceof Expr.PropertyOf property) {
            return property(property);
        } else if (expression instanceof Expr.Operation operation) {
            return operation(operation);
        } else if (expression instanceof Expr.Call call) {
            return call(call);
        } else if (expression instanceof Expr.MapOf map) {
            return map(map, compileAll(map.values()));
        } else if (expression instanceof Expr.Labelled labelled) {
            return labelled(labelled);
        } else if (expression instanceof Expr.Loop loop) {
            return loop(loop);
        } else if (expression instanceof Expr.Reduce reduce) {
            int total = planning.slot();
            int element = planning.slot();
            Eval body = with(reduce.accumulator(), total)
                    .with(reduce.variable(), element)
                    .compile(reduce.body());
            return Loops.reduce(compile(reduce.initial()), total, compileSource(reduce.source()), element, body);
        }
        return subquery((Expr.Subquery) expression);
    }

    /** As {@link #compile}, for a list that is only gone through, so that a range need not fit in memory. */
    Eval compileSource(Expr list) {
        return list instanceof Expr.Call call && call.name().equals("range") && !computed.containsKey(call)
                ? function(call)
                : compile(list);
    }

    /** As {@link #compile}, for what is about to be stored: float literals keep their digits. */
    Eval compileStored(Expr expression) {
        if (expression instanceof Expr.Literal literal
                && literal.digits() != null
                && literal.value() instanceof Double real) {
            Object written = new Editor.Written(real, literal.digits());
            return run -> written;
        }
        return compile(expression);
    }

    /** As {@link #compileStored}, for a map of properties. */
    Eval compileStoredMap(@Nullable Expr properties) {
        if (properties instanceof Expr.MapOf map) {
            return map(map, map.values().stream().map(this::compileStored).toArray(Eval[]::new));
        }
        return properties == null ? run -> Map.of() : compile(properties);
    }

    static Eval read(int slot) {
        return run -> run.row[slot];
    }

    /** Gives failures the expression's place. */
    static Eval located(Eval value, Position at) {
        return run -> {
            try {
                return value.eval(run);
            } catch (QueryException | ArithmeticException | DateTimeException failure) {
                throw at.locate((QueryException) Streamed.translate(failure));
            }
        };
    }

    private Eval call(Expr.Call call) {
        Expr.Variable measured = measured(call);
        if (measured != null
                && scope.has(measured.name())
                && scope.get(measured.name()).lengthOnly()) {
            return compile(measured);
        }
        Eval value = function(call);
        return call.name().equals("range") ? run -> Footprint.admitted(run, value.eval(run)) : value;
    }

    private Eval function(Expr.Call call) {
        return located(Functions.call(call.name(), compileAll(call.children())), call.at());
    }

    private Compiler with(String name, int slot) {
        Map<Expr, Scope.Binding> unshadowed = new HashMap<>(computed);
        unshadowed.keySet().removeIf(expression -> expression.mentions(name));
        return new Compiler(planning, scope.with(name, new Scope.Binding(slot, Kind.ANY)), unshadowed);
    }

    private Scope.@Nullable Binding bindingOf(Expr expression) {
        Scope.Binding known = computed.get(expression);
        return known == null && expression instanceof Expr.Variable variable ? scope.get(variable.name()) : known;
    }

    private Eval property(Expr.PropertyOf property) {
        PropertyReader reader = new PropertyReader(property.name());
        Scope.Binding owner = bindingOf(property.subject());
        if (owner == null || (owner.kind() != Kind.NODE && owner.kind() != Kind.EDGE)) {
            Eval subject = compile(property.subject());
            return located(run -> reader.read(run, subject.eval(run)), property.at());
        }
        planning.requireProperty(owner, property.name(), property.at());
        int slot = owner.slot();
        List<? extends ElementType> types = owner.types();
        if (types != null && types.size() == 1 && types.get(0) instanceof VertexType type) {
            return run -> reader.read(run, run.row[slot], type);
        }
        return run -> reader.read(run, run.row[slot]);
    }

    private Eval operation(Expr.Operation operation) {
        Operator operator = operation.operator();
        if (operator == Operator.IN
                && operation.children().get(1) instanceof Expr.Operation list
                && list.operator() == Operator.LIST
                && list.children().stream().anyMatch(element -> longDigits(element) != null)) {
            return amongLongLiterals(operation.children().get(0), list.children(), operation.at());
        }
        Eval[] operands = compileAll(operation.children());
        for (int i = 0; i < operands.length && operands.length == 2 && operator != Operator.LIST; i++) {
            BigDecimal digits = longDigits(operation.children().get(i));
            if (digits != null) {
                return withLongLiteral(operation, operands, i, digits);
            }
        }
        if (operator.boundsBelow() || operator.boundsAbove()) {
            return ordering(operator, operands[0], operands[1], operation.at());
        }
        Eval value = Operations.of(operator, operands);
        return operator == Operator.EQUAL || operator == Operator.LIST ? value : located(value, operation.at());
    }

    /** IN as one comparison with each element, so that each can keep its digits. The subject is evaluated once. */
    private Eval amongLongLiterals(Expr subject, List<Expr> elements, Position at) {
        int slot = planning.slot();
        Expr.Variable held = new Expr.Variable(Expr.Variable.HIDDEN + "in", at);
        List<Expr> tests = elements.stream()
                .map(element -> Expr.of(
                        Operator.EQUAL, element.at(), subject instanceof Expr.Literal ? subject : held, element))
                .toList();
        Eval value = compile(subject);
        Eval any = with(held.name(), slot).compile(new Expr.Operation(Operator.OR, tests, at));
        return run -> {
            run.row[slot] = value.eval(run);
            return any.eval(run);
        };
    }

    /** Places its own failures, since most filters are one and {@link #located} would cost a call. */
    private static Eval ordering(Operator operator, Eval left, Eval right, Position at) {
        return run -> {
            try {
                return Operations.compare(operator, left.eval(run), right.eval(run));
            } catch (QueryException unordered) {
                throw at.locate(unordered);
            }
        };
    }

    /** The digits of a literal that has more than a float keeps; else null. */
    private static @Nullable BigDecimal longDigits(Expr expression) {
        return expression instanceof Expr.Literal literal
                        && literal.digits() != null
                        && literal.value() instanceof Double real
                        && Arithmetic.decimal(real).compareTo(literal.digits()) != 0
                ? literal.digits()
                : null;
    }

    /** A literal with more digits than a float keeps them all when it meets a decimal. */
    private Eval withLongLiteral(Expr.Operation operation, Eval[] operands, int index, BigDecimal digits) {
        int slot = planning.slot();
        Eval other = operands[1 - index];
        Eval real = operands[index];
        operands[1 - index] = read(slot);
        operands[index] = run -> run.row[slot] instanceof BigDecimal ? Arithmetic.bounded(digits) : real.eval(run);
        Eval value = Operations.of(operation.operator(), operands);
        return located(
                run -> {
                    run.row[slot] = other.eval(run);
                    return value.eval(run);
                },
                operation.at());
    }

    private Eval map(Expr.MapOf map, Eval[] values) {
        Eval subject = compileOrNull(map.subject());
        return run -> {
            Map<Object, @Nullable Object> entries = new LinkedHashMap<>();
            if (subject != null) {
                Object element = subject.eval(run);
                if (element == null) {
                    return null;
                }
                entries.putAll(map.all() ? Elements.properties(run, element) : Map.of());
            }
            boolean nests = false;
            for (int i = 0; i < values.length; i++) {
                Object value = values[i].eval(run);
                nests |= Footprint.holdsOthers(value);
                entries.put(map.keys().get(i), value);
            }
            return nests ? Footprint.admitted(run, entries) : entries;
        };
    }

    private Eval labelled(Expr.Labelled labelled) {
        Scope.Binding owner = bindingOf(labelled.subject());
        Kind kind = owner == null ? Kind.ANY : owner.kind();
        planning.requireKnown(labelled.labels(), kind != Kind.EDGE, kind != Kind.NODE);
        Eval subject = compile(labelled.subject());
        return run -> {
            Object element = subject.eval(run);
            return element == null ? null : labelled.labels().test(Elements.labels(run, element));
        };
    }

    private Eval loop(Expr.Loop loop) {
        int slot = planning.slot();
        Compiler inner = with(loop.variable(), slot);
        Eval source = compileSource(loop.source());
        Eval condition = inner.compileOrNull(loop.condition());
        return loop.form() == Expr.Loop.Form.LIST
                ? Loops.comprehension(source, slot, condition, inner.compileOrNull(loop.body()))
                : Loops.quantifier(loop.form(), source, slot, requireNonNull(condition));
    }

    private Eval subquery(Expr.Subquery subquery) {
        boolean existence =
                subquery.answer() == Expr.Subquery.Answer.EXISTS || subquery.answer() == Expr.Subquery.Answer.PATTERN;
        boolean wrote = planning.writes;
        planning.writes = false;
        QueryPlanner.Output output = planning.nested(
                () -> QueryPlanner.union(planning, subquery.query(), branch -> scope.nested(), existence));
        if (planning.writes) {
            throw subquery.at().error("A subquery within an expression cannot call a procedure that writes");
        }
        planning.writes = wrote;
        int value = output.columns().values().stream()
                .mapToInt(Scope.Binding::slot)
                .findFirst()
                .orElse(-1);
        Eval answer = Loops.subquery(subquery.answer(), output.source(), planning.slot(), value);
        if (!planning.optimize || subquery.contains(Signatures::isRandom)) {
            return answer;
        }
        int[] inputs = scope.names().stream()
                .filter(subquery::mentions)
                .mapToInt(scope::slot)
                .toArray();
        return new Remembered(answer, inputs, planning.slot());
    }
}
