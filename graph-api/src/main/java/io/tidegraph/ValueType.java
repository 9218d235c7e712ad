package io.tidegraph;

/**
 * The types of properties, with the Java class that reads return. Writes also take other classes where nothing is
 * lost: an {@code Integer} for an integer, a {@code Long} for a decimal. A double is never taken for a decimal.
 */
public enum ValueType {
    /** {@code Boolean}. */
    BOOLEAN,
    /** {@code Long}. */
    INTEGER,
    /** {@code Double}. */
    FLOAT,
    /** {@code BigDecimal}, exact and with its scale, of up to 1,000 digits. */
    DECIMAL,
    /** {@code String}, which must be valid Unicode. */
    STRING,
    /** {@code byte[]}. */
    BYTES,
    /** {@code LocalDate}. */
    DATE,
    /** {@code Instant}, kept to the microsecond. */
    TIMESTAMP,
    /** An unmodifiable {@code List} of any of these, nulls included. */
    LIST,
    /**
     * Any of these, value by value. It and lists also hold Cypher's other temporal values: {@code ZonedDateTime},
     * {@code LocalDateTime}, {@code OffsetTime}, {@code LocalTime} and {@link CalendarDuration}.
     */
    ANY
}
