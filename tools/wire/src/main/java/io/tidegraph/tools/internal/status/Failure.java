package io.tidegraph.tools.internal.status;

import io.tidegraph.TidegraphException;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a client is told of a request that failed. */
public final class Failure extends TidegraphException {
    private static final long serialVersionUID = 1L;

    private final Status status;

    Failure(Status status, String message) {
        super(message);
        this.status = status;
    }

    public Status status() {
        return status;
    }

    public Map<String, Object> toMap() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("code", status.code());
        fields.put("message", String.valueOf(getMessage()));
        return fields;
    }
}
