package io.tidegraph.tools.internal.wire;

import io.tidegraph.CalendarDuration;
import io.tidegraph.tools.internal.json.Plain;
import io.tidegraph.tools.internal.status.Status;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Gives structures their meaning. */
public final class ValueReader {
    private static final int MAX_DECIMAL_CHARS = 4_000;

    private ValueReader() {}

    /** A value that a client may send. */
    public static Object parameter(Structure value) {
        try {
            return scalar(value);
        } catch (DateTimeException | ArithmeticException | NumberFormatException invalid) {
            throw Status.ARGUMENT.because("A parameter is no valid value: " + invalid.getMessage());
        }
    }

    /** A value that a server may send. Vertices, edges and paths become the maps of {@link Plain}. */
    public static Object answer(Structure value) {
        try {
            return element(value);
        } catch (DateTimeException | ArithmeticException | NumberFormatException invalid) {
            throw Structure.malformed(value.name() + " is no valid value: " + invalid.getMessage());
        }
    }

    private static Object element(Structure value) {
        return switch (value.tag()) {
            case Tags.NODE -> Plain.vertex(value.integer(0), value.list(1), value.map(2));
            case Tags.RELATIONSHIP ->
                Plain.edge(value.integer(0), value.text(3), value.integer(1), value.integer(2), value.map(4));
            case Tags.UNBOUND_RELATIONSHIP -> value;
            case Tags.PATH -> path(value.list(0), value.list(1), value.list(2));
            default -> scalar(value);
        };
    }

    private static Object scalar(Structure value) {
        return switch (value.tag()) {
            case Tags.DATE -> LocalDate.ofEpochDay(value.requireFields(1).integer(0));
            case Tags.LOCAL_TIME -> LocalTime.ofNanoOfDay(value.requireFields(1).integer(0));
            case Tags.TIME ->
                OffsetTime.of(LocalTime.ofNanoOfDay(value.requireFields(2).integer(0)), offset(value, 1));
            case Tags.LOCAL_DATE_TIME -> local(value.requireFields(2));
            case Tags.TIMESTAMP -> instant(value.requireFields(2));
            case Tags.DATE_TIME -> instant(value.requireFields(3)).atZone(offset(value, 2));
            case Tags.DATE_TIME_IN_ZONE -> instant(value.requireFields(3)).atZone(ZoneId.of(value.text(2)));
            case Tags.OLD_DATE_TIME -> local(value.requireFields(3)).atZone(offset(value, 2));
            case Tags.OLD_DATE_TIME_IN_ZONE -> local(value.requireFields(3)).atZone(ZoneId.of(value.text(2)));
            case Tags.DURATION ->
                new CalendarDuration(
                        value.requireFields(4).integer(0), value.integer(1), value.integer(2), value.integer(3));
            case Tags.DECIMAL -> decimal(value.requireFields(1).text(0));
            case Tags.POINT_2D, Tags.POINT_3D -> throw Status.TYPE.because("Tidegraph has no spatial values");
            case Tags.NODE, Tags.RELATIONSHIP, Tags.UNBOUND_RELATIONSHIP, Tags.PATH ->
                throw Status.TYPE.because("A vertex, an edge or a path cannot be a parameter; pass its id");
            default -> throw Structure.malformed(value.name() + " is no value");
        };
    }

    private static BigDecimal decimal(String digits) {
        if (digits.length() > MAX_DECIMAL_CHARS) {
            throw new NumberFormatException("a decimal has too many digits");
        }
        return new BigDecimal(digits);
    }

    private static Instant instant(Structure value) {
        return Instant.ofEpochSecond(value.integer(0), value.integer(1));
    }

    private static LocalDateTime local(Structure value) {
        return LocalDateTime.ofInstant(instant(value), ZoneOffset.UTC);
    }

    private static ZoneOffset offset(Structure value, int field) {
        return ZoneOffset.ofTotalSeconds(Math.toIntExact(value.integer(field)));
    }

    private static Object path(List<?> nodes, List<?> relationships, List<?> steps) {
        List<Map<?, ?>> vertices = new ArrayList<>();
        vertices.add(part(nodes, 0, Map.class));
        List<Map<?, ?>> edges = new ArrayList<>();
        for (int i = 0; i < steps.size(); i += 2) {
            long place = part(steps, i, Long.class);
            Structure edge = part(relationships, Math.abs(place) - 1, Structure.class);
            long from = idOf(vertices.get(i / 2));
            vertices.add(part(nodes, part(steps, i + 1, Long.class), Map.class));
            long to = idOf(vertices.get(i / 2 + 1));
            edges.add(Plain.edge(
                    edge.integer(0), edge.text(1), place > 0 ? from : to, place > 0 ? to : from, edge.map(2)));
        }
        return Plain.path(vertices, edges);
    }

    private static long idOf(Map<?, ?> vertex) {
        if (vertex.get("id") instanceof Long id) {
            return id;
        }
        throw Structure.malformed("a path's vertex has no id");
    }

    private static <T> T part(List<?> parts, long index, Class<T> type) {
        if (index < 0 || index >= parts.size() || !type.isInstance(parts.get((int) index))) {
            throw Structure.malformed("a part of a path is missing or of the wrong type");
        }
        return type.cast(parts.get((int) index));
    }
}
