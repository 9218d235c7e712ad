package io.tidegraph;

/** A type or property is unknown, or a declaration is invalid or contradicts the schema. */
public final class SchemaException extends TidegraphException {
    private static final long serialVersionUID = 1L;

    /** With a message for the user. */
    public SchemaException(String message) {
        super(message);
    }
}
