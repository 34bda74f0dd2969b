package dev.apsis.api.problem;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.apsis.jobs.ProblemType;
import dev.apsis.jobs.Refusal;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** Sends a refusal as a problem document. */
public final class Problems {
    private static final String RETRY_AFTER_S = "2";

    /** Room comes only when jobs are deleted, so there is no hurry. */
    private static final String RETRY_AFTER_STORAGE_S = "60";

    private Problems() {}

    public static void send(HttpServletResponse response, Refusal refusal) throws IOException {
        ProblemType type = refusal.type();
        byte[] document = refusal.toJson().getBytes(UTF_8);
        response.resetBuffer();
        response.setStatus(type.status());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.setContentLength(document.length);
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, null);
        response.setHeader(HttpHeaders.CONTENT_ENCODING, null);
        response.setHeader(HttpHeaders.ETAG, null);
        if (type == ProblemType.STORAGE_FULL) {
            response.setHeader(HttpHeaders.RETRY_AFTER, RETRY_AFTER_STORAGE_S);
        } else if (type == ProblemType.TOO_BUSY || type == ProblemType.DATABASE_UNAVAILABLE) {
            response.setHeader(HttpHeaders.RETRY_AFTER, RETRY_AFTER_S);
        }
        response.getOutputStream().write(document);
        response.flushBuffer();
    }

    public static Refusal outage() {
        return new Refusal(
                ProblemType.DATABASE_UNAVAILABLE,
                "The database is not answering, or takes no writes. Accepted jobs are safe. Try again shortly; send an Idempotency-Key to"
                        + " make repeating a submission harmless.");
    }

    /** For a refusal by the server or the framework, of which only the status is known. */
    static Refusal of(int status) {
        // Tomcat's 501 and 505 are about the request: a transfer coding or an HTTP version that it does not know.
        ProblemType type = status == 501 || status == 505 ? ProblemType.MALFORMED_REQUEST : ProblemType.of(status);
        return new Refusal(
                type,
                switch (type) {
                    case NOT_FOUND ->
                        "There is no such route. The API is under /api/v1, and /swagger-ui.html describes it.";
                    case METHOD_NOT_ALLOWED -> "Use one of the methods in the Allow header.";
                    case NOT_ACCEPTABLE -> "The Accept header names no format that this route has. Leave it out.";
                    case INTERNAL_ERROR -> "The request met a fault in Apsis. The service's log has the details.";
                    default ->
                        "The request is not well-formed HTTP. Check its path, escapes and headers, and that its body is complete.";
                });
    }
}
