package io.tidegraph.server.internal.procedures;

import static io.tidegraph.server.internal.procedures.JavaProcedure.listing;
import static io.tidegraph.server.internal.procedures.JavaProcedure.row;

import io.tidegraph.queries.language.Procedure;
import java.util.List;

/** What Neo4j's drivers and shell expect to find. */
public final class DriverProcedures {
    /** Drivers refuse a server whose agent does not begin with Neo4j's name. */
    public static final String AGENT = "Neo4j/5.26.0 compatible (Tidegraph)";

    private DriverProcedures() {}

    public static List<Procedure> all() {
        return List.of(
                listing("db.ping", List.of("success"), tx -> List.of(row(true))),
                listing(
                        "dbms.licenseAgreementDetails",
                        List.of("status", "daysLeftOnTrial", "totalTrialDays"),
                        tx -> List.of(row("yes", 0L, 0L))),
                listing(
                        "dbms.components",
                        List.of("name", "versions", "edition"),
                        tx -> List.of(row("Tidegraph", List.of("5.26.0"), "community"))));
    }
}
