package io.tidegraph.queries.rules.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import io.tidegraph.CorruptStoreException;
import io.tidegraph.FormatTooNewException;
import io.tidegraph.LimitException;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The catalog entries of rules and alerts: JSON objects with a version. docs/format.md describes their members.
 *
 * <pre>
 * value := null | boolean | integer | string | [value, ...] | {key: value, ...} | {"$" tag: string}
 * tag   := decimal | float | timestamp | date | bytes
 * key   := a string, with a second "$" before it if it begins with one
 * </pre>
 *
 * <p>It uses Jackson's streams and not its object mapper, whose loading makes a command that adds one payment under a
 * rule take 1.4 times the CPU.
 */
final class StoredJson {
    private static final long VERSION = 1;
    private static final String TAG = "$";

    /** It writes ASCII, so that even half a surrogate pair is kept. */
    private static final JsonFactory JSON =
            JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private StoredJson() {}

    /** A map from names and values in turn, which keeps their order and takes nulls. */
    static Map<String, @Nullable Object> object(@Nullable Object... members) {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        for (int i = 0; i < members.length; i += 2) {
            object.put((String) members[i], members[i + 1]);
        }
        return object;
    }

    static String entry(@Nullable Object... members) {
        Map<String, @Nullable Object> entry = object("version", VERSION);
        entry.putAll(object(members));
        return text(entry);
    }

    static String text(Object value) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(text)) {
            write(json, value);
        } catch (IOException tooDeep) {
            throw new LimitException("A rule's evidence cannot be stored: " + tooDeep.getMessage());
        }
        return text.toString();
    }

    /** Reads an entry, and gives it to {@code reader}, which may take its members' types for granted. */
    static <T> T read(String text, Function<Map<String, @Nullable Object>, T> reader) {
        try (JsonParser json = JSON.createParser(text)) {
            json.nextToken();
            Map<String, @Nullable Object> entry = map(read(json));
            if (!Long.valueOf(VERSION).equals(requireNonNull(entry.get("version")))) {
                throw new FormatTooNewException("This store has a rule or an alert of version " + entry.get("version")
                        + ", and this program knows version " + VERSION);
            }
            return reader.apply(entry);
        } catch (IOException
                | ClassCastException
                | NullPointerException
                | IllegalArgumentException
                | DateTimeException damage) {
            throw new CorruptStoreException(
                    "A rule or an alert in the catalog is damaged: " + damage.getMessage(), damage);
        }
    }

    static Map<String, @Nullable Object> map(@Nullable Object value) {
        Map<String, @Nullable Object> copy = new LinkedHashMap<>();
        ((Map<?, ?>) requireNonNull(value)).forEach((name, member) -> copy.put((String) name, member));
        return Collections.unmodifiableMap(copy);
    }

    static <T> T get(Map<String, @Nullable Object> entry, String name, Class<T> type) {
        return type.cast(requireNonNull(entry.get(name), name));
    }

    static List<?> list(Map<String, @Nullable Object> entry, String name) {
        return (List<?>) requireNonNull(entry.get(name), name);
    }

    static Optional<String> optional(Map<String, @Nullable Object> entry, String name) {
        return Optional.ofNullable((String) entry.get(name));
    }

    private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> member : map.entrySet()) {
                String name = member.getKey().toString();
                json.writeFieldName(name.startsWith(TAG) ? TAG + name : name);
                write(json, member.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object element : list) {
                write(json, element);
            }
            json.writeEndArray();
        } else if (value == null || value instanceof String || value instanceof Long || value instanceof Boolean) {
            json.writeObject(value);
        } else {
            json.writeStartObject();
            json.writeStringField(
                    TAG + tagOf(value),
                    value instanceof byte[] bytes ? Base64.getEncoder().encodeToString(bytes) : value.toString());
            json.writeEndObject();
        }
    }

    private static String tagOf(Object value) {
        if (value instanceof Number) {
            return value instanceof BigDecimal ? "decimal" : "float";
        }
        return value instanceof Instant ? "timestamp" : value instanceof LocalDate ? "date" : "bytes";
    }

    private static @Nullable Object read(JsonParser json) throws IOException {
        return switch (json.currentToken()) {
            case VALUE_STRING -> json.getText();
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            case VALUE_NUMBER_INT -> json.getLongValue();
            case START_ARRAY -> {
                List<@Nullable Object> list = new ArrayList<>();
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    list.add(read(json));
                }
                yield list;
            }
            case START_OBJECT -> readObject(json);
            default -> null;
        };
    }

    private static Object readObject(JsonParser json) throws IOException {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            json.nextToken();
            if (name.startsWith(TAG) && !name.startsWith(TAG + TAG)) {
                Object value = untag(name.substring(1), json.getText());
                json.nextToken();
                return value;
            }
            object.put(name.startsWith(TAG) ? name.substring(1) : name, read(json));
        }
        return object;
    }

    private static Object untag(String tag, String text) {
        return switch (tag) {
            case "decimal" -> new BigDecimal(text);
            case "float" -> Double.valueOf(text);
            case "timestamp" -> Instant.parse(text);
            case "date" -> LocalDate.parse(text);
            case "bytes" -> Base64.getDecoder().decode(text);
            default -> throw new IllegalArgumentException("the tag " + tag + " is unknown");
        };
    }
}
