package io.tidegraph.tools.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tidegraph.tools.internal.status.Status;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads one message of PackStream, as {@link Packer} writes it. No size that the message claims is trusted.
 *
 * <pre>
 * message   := structure
 * structure := Bn tag:u8 value{n}
 * value     := C0 (null) | C2 (false) | C3 (true) | C1 f64 | integer | bytes | text | list | map | structure
 * integer   := F0..7F (the byte itself, from -16) | C8 i8 | C9 i16 | CA i32 | CB i64
 * bytes     := (CC n:u8 | CD n:u16 | CE n:u32) byte{n}
 * text      := (8n | D0 n:u8 | D1 n:u16 | D2 n:u32) utf8-byte{n}
 * list      := (9n | D4 n:u8 | D5 n:u16 | D6 n:u32) value{n}
 * map       := (An | D8 n:u8 | D9 n:u16 | DA n:u32) (text value){n}
 * </pre>
 *
 * <p>Markers are in hex, and numbers are big-endian.
 */
public final class Unpacker {
    private final ByteBuffer in;
    private final Function<Structure, Object> meanings;
    private final int maxDepth;
    private final int maxValues;
    private Consumer<@Nullable Object> counter = value -> {};
    private long values;

    /** {@code meanings} makes a value of each structure within the message. */
    public Unpacker(byte[] message, Function<Structure, Object> meanings, int maxDepth, int maxValues) {
        in = ByteBuffer.wrap(message);
        this.meanings = meanings;
        this.maxDepth = maxDepth;
        this.maxValues = maxValues;
    }

    /** Shows each value to {@code valueCounter} as soon as it is made. */
    public Unpacker countedBy(Consumer<@Nullable Object> valueCounter) {
        counter = valueCounter;
        return this;
    }

    public Structure message() {
        try {
            int marker = in.get() & 0xFF;
            if ((marker & 0xF0) != 0xB0) {
                throw Structure.malformed("it is not a structure");
            }
            // The message and its map of parameters do not count as nesting.
            Structure message = structure(marker & 0x0F, -1);
            if (in.hasRemaining()) {
                throw Structure.malformed("bytes follow its end");
            }
            return message;
        } catch (BufferUnderflowException cut) {
            throw Structure.malformed("it ends too soon");
        }
    }

    private @Nullable Object value(int depth) {
        Object value = decode(depth);
        counter.accept(value);
        return value;
    }

    private @Nullable Object decode(int depth) {
        byte signed = in.get();
        int marker = signed & 0xFF;
        if (signed >= -16) {
            return (long) signed;
        } else if (marker < 0xC0) {
            int size = marker & 0x0F;
            return switch (marker >> 4) {
                case 0x8 -> text(size);
                case 0x9 -> list(size, depth + 1);
                case 0xA -> map(size, depth + 1);
                default -> meanings.apply(structure(size, depth + 1));
            };
        }
        return switch (marker) {
            case 0xC0 -> null;
            case 0xC1 -> in.getDouble();
            case 0xC2, 0xC3 -> marker == 0xC3;
            case 0xC8 -> (long) in.get();
            case 0xC9 -> (long) in.getShort();
            case 0xCA -> (long) in.getInt();
            case 0xCB -> in.getLong();
            case 0xCC, 0xCD, 0xCE -> bytes(size(marker));
            case 0xD0, 0xD1, 0xD2 -> text(size(marker));
            case 0xD4, 0xD5, 0xD6 -> list(size(marker), depth + 1);
            case 0xD8, 0xD9, 0xDA -> map(size(marker), depth + 1);
            default -> throw Structure.malformed("it has the unknown marker 0x" + Integer.toHexString(marker));
        };
    }

    private int size(int marker) {
        return switch (marker & 3) {
            case 0 -> in.get() & 0xFF;
            case 1 -> in.getShort() & 0xFFFF;
            default -> in.getInt();
        };
    }

    private byte[] bytes(int size) {
        requireLeft(size);
        byte[] bytes = new byte[size];
        in.get(bytes);
        return bytes;
    }

    private String text(int size) {
        requireLeft(size);
        int start = in.position();
        in.position(start + size);
        String text = new String(in.array(), start, size, UTF_8);
        if (text.indexOf(0xFFFD) >= 0) {
            try {
                return UTF_8.newDecoder().decode(in.slice(start, size)).toString();
            } catch (CharacterCodingException broken) {
                throw Structure.malformed("a string is not UTF-8");
            }
        }
        return text;
    }

    private List<@Nullable Object> list(int size, int depth) {
        enter(size, depth);
        List<@Nullable Object> list = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            list.add(value(depth));
        }
        return list;
    }

    private Map<String, @Nullable Object> map(int size, int depth) {
        enter(size, depth);
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < size; i++) {
            if (!(value(depth) instanceof String key)) {
                throw Structure.malformed("a map's key is not a string");
            }
            map.put(key, value(depth));
        }
        return map;
    }

    private Structure structure(int size, int depth) {
        int tag = in.get() & 0xFF;
        return new Structure(tag, list(size, depth));
    }

    private void enter(int size, int depth) {
        requireLeft(size);
        values += size;
        if (depth > maxDepth) {
            throw Status.TOO_LARGE.because("Values nest at most " + maxDepth + " deep");
        } else if (values > maxValues) {
            throw Status.TOO_LARGE.because("A message holds at most " + maxValues + " values");
        }
    }

    private void requireLeft(int size) {
        if (size < 0 || size > in.remaining()) {
            throw new BufferUnderflowException();
        }
    }
}
