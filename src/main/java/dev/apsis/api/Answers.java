package dev.apsis.api;

import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** JSON answers. They ignore Accept, since a job that has been committed must not be answered with a 406. */
final class Answers {
    static final String ROOT = "/api/v1";

    private Answers() {}

    static <T> ResponseEntity<T> ok(T body) {
        return ResponseEntity.ok().contentType(MediaType.APPLICATION_JSON).body(body);
    }

    /** The headers for a job or a batch: where it is, if it is new, and when to ask again, if it has not ended. */
    static ResponseEntity.BodyBuilder about(HttpStatus status, String location, boolean finished) {
        ResponseEntity.BodyBuilder answer = ResponseEntity.status(status).contentType(MediaType.APPLICATION_JSON);
        if (status == HttpStatus.ACCEPTED) {
            answer.header(HttpHeaders.LOCATION, location);
        }
        if (!finished) {
            answer.header(HttpHeaders.RETRY_AFTER, "1");
        }
        return answer;
    }
}
