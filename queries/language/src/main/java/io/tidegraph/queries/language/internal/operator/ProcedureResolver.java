package io.tidegraph.queries.language.internal.operator;

import io.tidegraph.queries.language.Procedure;
import io.tidegraph.queries.language.internal.ast.Position;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds the procedures that one plan calls. */
public interface ProcedureResolver {
    /** Fails with an error at the call's position if there is none of that name. */
    Procedure find(String name, Position at);

    /** The text of each stored procedure found so far, by name. The plan is out of date once one of them changes. */
    Map<String, String> stored();

    static String signature(Procedure procedure) {
        return procedure.arguments().stream()
                .map(argument -> argument.name() + (argument.isOptional() ? "? " : " ") + argument.type())
                .collect(Collectors.joining(", "));
    }
}
