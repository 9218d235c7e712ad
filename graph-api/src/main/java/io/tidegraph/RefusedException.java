package io.tidegraph;

/**
 * A check before the commit, such as a rule, has turned the transaction down, so trying it again is of no use. None of
 * the caller's writes is committed. What a rule wrote in their place is durable.
 */
public class RefusedException extends TidegraphException {
    private static final long serialVersionUID = 1L;

    /** With a message for the user. */
    public RefusedException(String message) {
        super(message);
    }
}
