package io.tidegraph.bulkload.internal.plan;

/** Which of the settings that were stated for earlier files of payments stand in for those that are not stated again. */
public enum Defaults {
    /** A mapping says all that it means. */
    NONE,

    /** The forms that were given for all columns. */
    FORMS,

    /** Also whether there are a header, quotes and spaces to keep, since the columns are the earlier ones too. */
    FORMS_AND_DIALECT
}
