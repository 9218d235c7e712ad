package io.tidegraph.tools.internal.status;

/** The limits on the values of one request, alike in JSON and in Bolt. */
public final class RequestLimits {
    /** Lists and maps within each other, in a request. */
    public static final int MAX_NESTING = 64;

    /** Values in one request. A byte on the wire can become an object many times its size. */
    public static final int MAX_VALUES = 2_000_000;

    private RequestLimits() {}
}
