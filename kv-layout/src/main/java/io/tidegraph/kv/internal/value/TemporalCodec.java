package io.tidegraph.kv.internal.value;

import io.tidegraph.CalendarDuration;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;

/**
 * The temporal values that have no type of their own. Tags 16 to 31 are kept for more.
 *
 * <pre>
 * value := 11 epochSecond:zigzag nanos zone:string
 *        | 12 epochDay:zigzag nanoOfDay
 *        | 13 nanoOfDay offsetSeconds:zigzag
 *        | 14 nanoOfDay
 *        | 15 months:zigzag days:zigzag seconds:zigzag nanos
 * </pre>
 */
final class TemporalCodec {
    private static final int ZONED_DATE_TIME = 11;
    private static final int LOCAL_DATE_TIME = 12;
    private static final int OFFSET_TIME = 13;
    private static final int LOCAL_TIME = 14;
    private static final int DURATION = 15;

    private TemporalCodec() {}

    static boolean covers(Object value) {
        return value instanceof ZonedDateTime
                || value instanceof LocalDateTime
                || value instanceof OffsetTime
                || value instanceof LocalTime
                || value instanceof CalendarDuration;
    }

    static void write(ByteWriter out, Object value) {
        if (value instanceof ZonedDateTime time) {
            out.writeByte(ZONED_DATE_TIME)
                    .writeZigzag(time.toEpochSecond())
                    .writeVarint(time.getNano())
                    .writeString(time.getZone().getId());
        } else if (value instanceof LocalDateTime time) {
            out.writeByte(LOCAL_DATE_TIME)
                    .writeZigzag(time.toLocalDate().toEpochDay())
                    .writeVarint(time.toLocalTime().toNanoOfDay());
        } else if (value instanceof OffsetTime time) {
            out.writeByte(OFFSET_TIME)
                    .writeVarint(time.toLocalTime().toNanoOfDay())
                    .writeZigzag(time.getOffset().getTotalSeconds());
        } else if (value instanceof LocalTime time) {
            out.writeByte(LOCAL_TIME).writeVarint(time.toNanoOfDay());
        } else {
            CalendarDuration span = (CalendarDuration) value;
            out.writeByte(DURATION)
                    .writeZigzag(span.months())
                    .writeZigzag(span.days())
                    .writeZigzag(span.seconds())
                    .writeVarint(span.nanos());
        }
    }

    static Object read(int tag, ByteReader in) {
        try {
            return switch (tag) {
                case ZONED_DATE_TIME ->
                    Instant.ofEpochSecond(in.readZigzag(), in.readVarint()).atZone(ZoneId.of(in.readString()));
                case LOCAL_DATE_TIME ->
                    LocalDate.ofEpochDay(in.readZigzag()).atTime(LocalTime.ofNanoOfDay(in.readVarint()));
                case OFFSET_TIME ->
                    LocalTime.ofNanoOfDay(in.readVarint()).atOffset(ZoneOffset.ofTotalSeconds((int) in.readZigzag()));
                case LOCAL_TIME -> LocalTime.ofNanoOfDay(in.readVarint());
                case DURATION ->
                    new CalendarDuration(in.readZigzag(), in.readZigzag(), in.readZigzag(), in.readVarint());
                default -> throw ByteReader.malformed("a value has the unknown tag " + tag);
            };
        } catch (DateTimeException | ArithmeticException impossible) {
            throw ByteReader.malformed("a temporal value is impossible here: " + impossible.getMessage());
        }
    }
}
