package dev.apsis.jobs;

import java.util.Locale;
import java.util.stream.Stream;

/** Every kind of problem document, in an answer or as a failed job's error. The names are part of the API. */
public enum ProblemType {
    MALFORMED_REQUEST(400, "The request cannot be read"),
    UNAUTHORIZED(401, "A valid API key is needed"),
    FORBIDDEN(403, "The host or origin is not allowed"),
    NOT_FOUND(404, "Not found"),
    METHOD_NOT_ALLOWED(405, "The route does not take this method"),
    NOT_ACCEPTABLE(406, "No acceptable format"),
    NO_RESULT(409, "The job has no result"),
    REQUEST_TOO_LARGE(413, "The request is too large"),
    INVALID_REQUEST(422, "The request is not valid"),
    IDEMPOTENCY_KEY_REUSED(422, "The key was used for another request"),
    TOO_BUSY(429, "Too busy"),
    STORAGE_FULL(429, "The owner's storage is full"),
    INTERNAL_ERROR(500, "Internal error"),
    DATABASE_UNAVAILABLE(503, "The database is not available"),
    PROPAGATION_FAILED(422, "The orbit could not be propagated"),
    TIME_LIMIT_EXCEEDED(422, "The job ran out of time"),
    ATTEMPTS_EXHAUSTED(500, "Every attempt was lost");

    private final int status;
    private final String title;

    ProblemType(int status, String title) {
        this.status = status;
        this.title = title;
    }

    /** The most general type for an HTTP status. */
    public static ProblemType of(int status) {
        return Stream.of(values())
                .filter(type -> type.status == status)
                .findFirst()
                .orElse(status < 500 ? MALFORMED_REQUEST : INTERNAL_ERROR);
    }

    public int status() {
        return status;
    }

    public String title() {
        return title;
    }

    public String slug() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String uri() {
        return "urn:apsis:problem:" + slug();
    }
}
