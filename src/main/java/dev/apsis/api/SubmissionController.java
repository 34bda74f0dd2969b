package dev.apsis.api;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.apsis.jobs.JobKind;
import dev.apsis.jobs.Refusal;
import dev.apsis.jobs.queue.Idempotency;
import dev.apsis.jobs.queue.Submissions;
import dev.apsis.jobs.request.BatchEntry;
import dev.apsis.jobs.request.ComparisonRequest;
import dev.apsis.jobs.request.LifetimeRequest;
import dev.apsis.jobs.request.PropagationRequest;
import dev.apsis.jobs.request.RequestReader;
import dev.apsis.jobs.request.Scenario;
import dev.apsis.jobs.result.References;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.security.Principal;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** Takes propagations, comparisons, lifetimes and batches. */
@RestController
@RequestMapping(Answers.ROOT)
class SubmissionController {
    private static final String KEY_HEADER = "Idempotency-Key";

    /** Gives the same bytes for the same JSON, however it was spaced, ordered or encoded. */
    private static final JsonMapper CANONICAL =
            JsonMapper.builder().enable(JsonNodeFeature.WRITE_PROPERTIES_SORTED).build();

    private final RequestReader reader;
    private final References references;
    private final Submissions submissions;
    private final RequestBodies bodies;
    private final LongPolls polls;

    SubmissionController(
            RequestReader reader,
            References references,
            Submissions submissions,
            RequestBodies bodies,
            LongPolls polls) {
        this.reader = reader;
        this.references = references;
        this.submissions = submissions;
        this.bodies = bodies;
        this.polls = polls;
    }

    @PostMapping("/propagations")
    CompletableFuture<ResponseEntity<JobView>> submitPropagation(
            Principal owner, RouteParameters.Wait wait, Links links, HttpServletRequest request) throws IOException {
        UUID id = submitJson(owner, request, JobKind.PROPAGATION, json -> {
            PropagationRequest propagation = reader.propagation(json);
            return entry(propagation.scenario(), propagation.echo());
        });
        return accepted(owner, id, wait, links);
    }

    /** The body is JSON, or a form whose file is the reference ephemeris and whose settings are the request. */
    @PostMapping("/comparisons")
    CompletableFuture<ResponseEntity<JobView>> submitComparison(
            Principal owner, RouteParameters.Wait wait, Links links, HttpServletRequest request) throws IOException {
        UUID id = RequestBodies.isMultipart(request)
                ? submitComparisonWithFile(owner, request)
                : submitJson(owner, request, JobKind.COMPARISON, json -> entry(owner, reader.comparison(json)));
        return accepted(owner, id, wait, links);
    }

    @PostMapping("/lifetimes")
    CompletableFuture<ResponseEntity<JobView>> submitLifetime(
            Principal owner, RouteParameters.Wait wait, Links links, HttpServletRequest request) throws IOException {
        UUID id = submitJson(owner, request, JobKind.LIFETIME, json -> {
            LifetimeRequest lifetime = reader.lifetime(json);
            return entry(lifetime.scenario(), lifetime.echo());
        });
        return accepted(owner, id, wait, links);
    }

    @PostMapping("/batches")
    CompletableFuture<ResponseEntity<BatchView>> submitBatch(
            Principal owner, RouteParameters.BatchSubmission parameters, Links links, HttpServletRequest request)
            throws IOException {
        Optional<String> key = key(request);
        boolean skipInvalid = parameters.skipInvalid();
        String route = skipInvalid ? "batch, skipping invalid entries" : "batch";
        UUID id = bodies.upload(request, true, body -> {
            byte[] settings = body.settings();
            return submissions.batch(
                    owner.getName(),
                    idempotency(key, route, body),
                    () -> settings == null
                            ? reader.batch(body.content(), skipInvalid)
                            : reader.batch(body.content(), settings, skipInvalid));
        });
        return polls.submittedBatch(owner.getName(), id, parameters.patience())
                .thenApply(batch -> BatchView.answer(HttpStatus.ACCEPTED, batch, links));
    }

    private UUID submitJson(
            Principal owner, HttpServletRequest request, JobKind kind, Function<JsonNode, BatchEntry> resolver)
            throws IOException {
        Optional<String> key = key(request);
        return bodies.json(request, body -> {
            JsonNode json = reader.parse(body);
            return submissions.job(
                    owner.getName(),
                    key.map(text -> Idempotency.of(text, kind.toString(), CANONICAL.writeValueAsBytes(json)))
                            .orElse(null),
                    kind,
                    () -> resolver.apply(json));
        });
    }

    private UUID submitComparisonWithFile(Principal owner, HttpServletRequest request) throws IOException {
        Optional<String> key = key(request);
        return bodies.upload(
                request,
                true,
                body -> submissions.job(
                        owner.getName(),
                        idempotency(key, "comparison with a file", body),
                        JobKind.COMPARISON,
                        () -> entry(
                                owner,
                                reader.comparison(reader.parse(requireNonNull(body.settings())), body.content()))));
    }

    private CompletableFuture<ResponseEntity<JobView>> accepted(
            Principal owner, UUID id, RouteParameters.Wait wait, Links links) {
        return polls.submittedJob(owner.getName(), id, wait.patience())
                .thenApply(job -> JobView.answer(HttpStatus.ACCEPTED, job, links));
    }

    private BatchEntry entry(Principal owner, ComparisonRequest comparison) {
        references.check(owner.getName(), comparison);
        return entry(comparison.scenario(), comparison.echo());
    }

    private static BatchEntry entry(Scenario scenario, String echo) {
        return new BatchEntry(scenario.name(), echo, scenario.warnings());
    }

    private static @Nullable Idempotency idempotency(Optional<String> key, String route, RequestBodies.Body body) {
        byte[] settings = requireNonNullElse(body.settings(), new byte[0]);
        return key.map(text -> Idempotency.of(text, route, body.content(), settings))
                .orElse(null);
    }

    private static Optional<String> key(HttpServletRequest request) {
        String key = request.getHeader(KEY_HEADER);
        if (key != null && !key.matches("[ -~]{1,255}")) {
            throw Refusal.invalid(KEY_HEADER, "Give " + KEY_HEADER + " as 1 to 255 printable ASCII characters.");
        }
        return Optional.ofNullable(key);
    }
}
