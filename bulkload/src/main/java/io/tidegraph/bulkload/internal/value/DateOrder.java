package io.tidegraph.bulkload.internal.value;

/** The order of day, month and year in a date that has no month name and does not start with a year of four digits. */
public enum DateOrder {
    DMY,
    MDY,
    YMD
}
