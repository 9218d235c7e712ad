package io.tidegraph.bulkload.internal.export;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import io.tidegraph.CalendarDuration;
import io.tidegraph.bulkload.internal.message.Words;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Values as JSON. What JSON has no exact form for is an object of one member, such as {@code {"decimal":"1.50"}}. */
final class ExportJson {
    static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .disable(com.fasterxml.jackson.core.StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(com.fasterxml.jackson.core.StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .build();

    private static final List<Kind> KINDS = List.of(
            new Kind("float", Double.class, Double::valueOf),
            new Kind("decimal", BigDecimal.class, BigDecimal::new),
            new Kind("bytes", byte[].class, HexFormat.of()::parseHex),
            new Kind("date", LocalDate.class, LocalDate::parse),
            new Kind("timestamp", Instant.class, Instant::parse),
            new Kind("datetime", ZonedDateTime.class, ZonedDateTime::parse),
            new Kind("localdatetime", LocalDateTime.class, LocalDateTime::parse),
            new Kind("time", OffsetTime.class, OffsetTime::parse),
            new Kind("localtime", LocalTime.class, LocalTime::parse),
            new Kind("duration", CalendarDuration.class, CalendarDuration::parse));

    private record Kind(String tag, Class<?> type, Function<String, Object> parse) {}

    private ExportJson() {}

    static void write(JsonGenerator out, @Nullable Object value) throws IOException {
        if (value == null || value instanceof String || value instanceof Long || value instanceof Boolean) {
            out.writeObject(value);
        } else if (value instanceof List<?> list) {
            out.writeStartArray();
            for (Object element : list) {
                write(out, element);
            }
            out.writeEndArray();
        } else if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            for (Map.Entry<?, ?> member : map.entrySet()) {
                out.writeFieldName((String) member.getKey());
                write(out, member.getValue());
            }
            out.writeEndObject();
        } else {
            write(out, Map.of(tagOf(value), textOf(value)));
        }
    }

    private static String tagOf(Object value) {
        return KINDS.stream()
                .filter(kind -> kind.type().isInstance(value))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("An export has no form for a " + value.getClass()))
                .tag();
    }

    /** The text of a single value. The JDK's text for a double differs between its versions; Jackson's does not. */
    static String textOf(Object value) {
        if (value instanceof Double real) {
            return com.fasterxml.jackson.core.io.NumberOutput.toString(real, true);
        }
        return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString();
    }

    /** Reads the JSON at the parser's token as maps, lists, strings, longs and booleans. */
    static @Nullable Object read(JsonParser in) throws IOException {
        return switch (requireNonNull(in.currentToken())) {
            case VALUE_STRING -> in.getText();
            case VALUE_NUMBER_INT -> in.getLongValue();
            case VALUE_TRUE, VALUE_FALSE -> in.getBooleanValue();
            case VALUE_NULL -> null;
            case START_ARRAY -> {
                List<@Nullable Object> list = new ArrayList<>();
                while (in.nextToken() != JsonToken.END_ARRAY) {
                    list.add(read(in));
                }
                yield list;
            }
            case START_OBJECT -> {
                Map<String, @Nullable Object> map = new LinkedHashMap<>();
                for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
                    in.nextToken();
                    map.put(name, read(in));
                }
                yield map;
            }
            default -> throw new IllegalArgumentException("an export holds no value like " + in.getText());
        };
    }

    /** The property value that a result of {@link #read} stands for. */
    static @Nullable Object toValue(@Nullable Object json) {
        if (json instanceof List<?> list) {
            return list.stream().map(ExportJson::toValue).toList();
        }
        if (!(json instanceof Map<?, ?> tagged)) {
            return json;
        }
        String tag = tagged.size() == 1 ? (String) tagged.keySet().iterator().next() : "";
        String text = new Members(tagged).text(tag);
        return KINDS.stream()
                .filter(kind -> kind.tag().equals(tag))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no kind of value named " + Words.quote(tag)))
                .parse()
                .apply(text);
    }
}
