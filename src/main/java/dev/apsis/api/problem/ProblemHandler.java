package dev.apsis.api.problem;

import dev.apsis.database.Outage;
import dev.apsis.jobs.Refusal;
import dev.apsis.jobs.request.RequestException;
import jakarta.servlet.http.HttpServletResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.security.web.firewall.RequestRejectedException;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.util.DisconnectedClientHelper;

/** Answers whatever a controller throws. */
@RestControllerAdvice
class ProblemHandler {
    private static final Logger LOG = LoggerFactory.getLogger(ProblemHandler.class);

    @ExceptionHandler
    void answer(Exception failure, HttpServletResponse response) throws Exception {
        if (response.isCommitted() && response.getStatus() >= HttpServletResponse.SC_BAD_REQUEST) {
            // Tomcat could not read the body, and has already taken over the answer.
            return;
        }
        if (response.isCommitted()) {
            // Part of a download has gone out. Throwing breaks the connection, so it cannot pass for the whole.
            throw failure;
        }
        if (failure instanceof ErrorResponse known) {
            known.getHeaders().forEach((name, values) -> response.setHeader(name, String.join(", ", values)));
        }
        Problems.send(response, explain(failure));
    }

    private static Refusal explain(Exception failure) {
        if (failure instanceof Refusal refusal) {
            return refusal;
        }
        if (failure instanceof RequestException refused) {
            return Refusal.of(refused);
        }
        if (Outage.caused(failure)) {
            return Problems.outage();
        }
        if (failure instanceof ErrorResponse known) {
            return Problems.of(known.getStatusCode().value());
        }
        if (failure instanceof RequestRejectedException
                || DisconnectedClientHelper.isClientDisconnectedException(failure)) {
            return Problems.of(HttpServletResponse.SC_BAD_REQUEST);
        }
        LOG.error("Unexpected failure", failure);
        return Problems.of(HttpServletResponse.SC_INTERNAL_SERVER_ERROR);
    }
}
