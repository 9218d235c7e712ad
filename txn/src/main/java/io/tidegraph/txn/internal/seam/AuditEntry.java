package io.tidegraph.txn.internal.seam;

import io.tidegraph.Catalog;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One change to a user, a role or a rule. It commits with the change itself.
 *
 * @param user empty for a program that has the store open itself
 * @param text the new entry; empty for a password, and null if the entry was removed
 */
public record AuditEntry(
        Instant time,
        String user,
        String section,
        String name,
        @Nullable String text) {
    public static final String SECTION = "access.log";
    private static final Set<String> AUDITED =
            Set.of(Policy.USERS, Policy.ROLES, Policy.PASSWORDS, Policy.GUARDS, Grant.RULES);
    private static final AtomicLong LAST_MICROS = new AtomicLong();

    public static boolean covers(String section) {
        return AUDITED.contains(section);
    }

    /** A change made now. No two have the same time, which is their key. */
    public static AuditEntry of(String user, String section, String name, @Nullable String text) {
        long now = ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
        Instant time = Instant.EPOCH.plus(LAST_MICROS.updateAndGet(last -> Math.max(last + 1, now)), ChronoUnit.MICROS);
        return new AuditEntry(time, user, section, name, text != null && section.equals(Policy.PASSWORDS) ? "" : text);
    }

    /** Oldest first. */
    public static List<AuditEntry> read(Catalog catalog) {
        List<AuditEntry> changes = new ArrayList<>();
        catalog.entries(SECTION).forEach((key, entry) -> {
            List<String> fields = EntryText.read(entry).get(0);
            Instant time = Instant.EPOCH.plus(Long.parseLong(key), ChronoUnit.MICROS);
            changes.add(new AuditEntry(
                    time, fields.get(0), fields.get(1), fields.get(2), fields.size() > 3 ? fields.get(3) : null));
        });
        return changes;
    }

    public String key() {
        return String.format(Locale.ROOT, "%019d", ChronoUnit.MICROS.between(Instant.EPOCH, time));
    }

    public String entry() {
        return EntryText.write(
                List.of(text == null ? List.of(user, section, name) : List.of(user, section, name, text)));
    }

    /** The new entry without the trappings of its stored form. */
    public @Nullable String readableText() {
        if (text == null || text.isEmpty() || section.equals(Grant.RULES)) {
            return text;
        }
        return EntryText.read(text).stream()
                .map(fields -> String.join(" ", fields).strip())
                .collect(Collectors.joining(", "));
    }

    /** Such as {@code user} or {@code rule}. */
    public String kind() {
        return section.substring(section.indexOf('.') + 1, section.length() - 1);
    }
}
