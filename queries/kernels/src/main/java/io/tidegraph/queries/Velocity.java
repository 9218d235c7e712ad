package io.tidegraph.queries;

import java.math.BigDecimal;

/** The greatest count and the greatest total that {@link Screening#velocity} found. They may be of different windows. */
public record Velocity(long count, BigDecimal total) {}
