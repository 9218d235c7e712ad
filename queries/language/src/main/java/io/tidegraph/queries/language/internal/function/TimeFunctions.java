package io.tidegraph.queries.language.internal.function;

import io.tidegraph.queries.language.internal.value.Durations;
import io.tidegraph.queries.language.internal.value.Expect;
import io.tidegraph.queries.language.internal.value.Kind;
import io.tidegraph.queries.language.internal.value.Temporals;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The functions that make dates, times and durations. */
final class TimeFunctions {
    private TimeFunctions() {}

    static Scalar named(String name) {
        return switch (name) {
            case "timestamp" -> (run, args) -> run.now().toEpochMilli();
            case "duration" -> (run, args) -> Durations.of(args[0]);
            case "duration.between" -> between(null);
            case "duration.inmonths" -> between(ChronoUnit.MONTHS);
            case "duration.indays" -> between(ChronoUnit.DAYS);
            case "duration.inseconds" -> between(ChronoUnit.SECONDS);
            case "datetime.fromepoch" ->
                (run, args) -> Instant.ofEpochSecond(Expect.integer(args[0]), Expect.integer(args[1]))
                        .atZone(ZoneOffset.UTC);
            case "datetime.fromepochmillis" ->
                (run, args) -> Instant.ofEpochMilli(Expect.integer(args[0])).atZone(ZoneOffset.UTC);
            default -> ofKind(name.split("\\.", -1));
        };
    }

    private static Scalar between(@Nullable ChronoUnit unit) {
        return (run, args) -> Durations.between(args[0], args[1], unit);
    }

    private static Scalar ofKind(String[] name) {
        Kind kind = switch (name[0]) {
            case "date" -> Kind.DATE;
            case "time" -> Kind.TIME;
            case "localtime" -> Kind.LOCAL_TIME;
            case "localdatetime" -> Kind.LOCAL_DATE_TIME;
            case "datetime" -> Kind.DATE_TIME;
            default -> throw new IllegalArgumentException("No function is named " + name[0]);
        };
        if (name.length == 1) {
            return (run, args) ->
                    args.length == 0 ? Temporals.now(kind, run.now(), null) : Temporals.of(kind, args[0], run.now());
        } else if (name[1].equals("truncate")) {
            return (run, args) -> Temporals.truncate(
                    kind, Expect.string(args[0]), args[1], args.length > 2 ? Expect.map(args[2]) : Map.of());
        }
        boolean live = name[1].equals("realtime");
        return (run, args) -> Temporals.now(kind, live ? Instant.now() : run.now(), args.length == 0 ? null : args[0]);
    }
}
