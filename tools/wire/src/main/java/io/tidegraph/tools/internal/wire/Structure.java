package io.tidegraph.tools.internal.wire;

import static java.util.Objects.requireNonNull;

import io.tidegraph.tools.internal.status.Failure;
import io.tidegraph.tools.internal.status.Status;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A message, or a value whose meaning depends on its tag. */
public record Structure(int tag, List<@Nullable Object> fields) {
    public static Failure malformed(String problem) {
        return Status.MALFORMED.because("Malformed message: " + problem);
    }

    public Structure requireFields(int count) {
        if (fields.size() != count) {
            throw malformed(name() + " has " + fields.size() + " fields in place of " + count);
        }
        return this;
    }

    public <T> T field(int index, Class<T> type) {
        Object value = index < fields.size() ? fields.get(index) : null;
        if (!type.isInstance(value)) {
            throw malformed("field " + (index + 1) + " of " + name() + " is missing or of the wrong type");
        }
        return type.cast(requireNonNull(value));
    }

    public long integer(int index) {
        return field(index, Long.class);
    }

    public String text(int index) {
        return field(index, String.class);
    }

    public List<?> list(int index) {
        return field(index, List.class);
    }

    @SuppressWarnings("unchecked") // PackStream's keys are strings.
    public Map<String, @Nullable Object> map(int index) {
        return field(index, Map.class);
    }

    public String name() {
        return String.format(Locale.ROOT, "the structure 0x%02X", tag);
    }
}
