package io.tidegraph.kv.internal.schema;

import io.tidegraph.Cardinality;
import java.util.List;

/** The ends that no two edges of a type may share. Transactions and imports both enforce a cardinality by these. */
public enum ExclusiveEnds {
    BOTH,
    SOURCE,
    TARGET;

    public static List<ExclusiveEnds> of(Cardinality cardinality) {
        return switch (cardinality) {
            case MANY -> List.of();
            case ONE_PER_PAIR -> List.of(BOTH);
            case ONE_PER_SOURCE -> List.of(SOURCE);
            case ONE_PER_TARGET -> List.of(TARGET);
            case ONE_TO_ONE -> List.of(SOURCE, TARGET);
        };
    }
}
