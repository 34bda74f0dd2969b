package dev.apsis.api;

import com.fasterxml.jackson.annotation.JsonRawValue;
import dev.apsis.jobs.Job;
import dev.apsis.jobs.JobKind;
import dev.apsis.jobs.Release;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;

/** A job as the API shows it. The stored JSON passes through as it was written. */
record JobView(
        UUID id,
        String kind,
        @Nullable String name,
        @Nullable UUID batch,
        String status,
        double progress,
        int attempts,
        Instant createdAt,
        @Nullable Instant startedAt,
        @Nullable Instant finishedAt,
        @JsonRawValue String request,
        @JsonRawValue @Nullable String result,
        @JsonRawValue String warnings,
        @JsonRawValue @Nullable String error,
        Map<String, String> links) {

    /** The results that only some jobs have. Each is stored, linked and served under the same name. */
    private static final List<String> OPTIONAL_PARTS = List.of("series", "events", "covariance");

    static JobView of(Job job, Links paths) {
        return new JobView(
                job.id(),
                job.kind().toString(),
                job.name(),
                job.batchId(),
                job.status().toString(),
                job.progress(),
                job.attempts(),
                job.createdAt(),
                job.startedAt(),
                job.finishedAt(),
                job.request(),
                job.result(),
                job.warnings(),
                job.error(),
                links(job, paths));
    }

    static ResponseEntity<JobView> answer(HttpStatus status, Job job, Links paths) {
        ResponseEntity.BodyBuilder answer =
                Answers.about(status, paths.job(job.id()), job.status().isFinal());
        if (status == HttpStatus.OK && job.status().isFinal()) {
            // A finished job never changes, but a later version may show more of it. Spring answers If-None-Match.
            answer.eTag("W/\"" + job.id() + "-" + Release.VERSION + "\"");
        }
        return answer.body(of(job, paths));
    }

    private static Map<String, String> links(Job job, Links paths) {
        String self = paths.job(job.id());
        Map<String, String> links = new LinkedHashMap<>();
        links.put("self", self);
        if (job.kind() == JobKind.LIFETIME) {
            links.put("decay", self + "/decay");
        } else {
            links.put("ephemeris", self + "/ephemeris");
        }
        if (job.kind() == JobKind.COMPARISON) {
            links.put("report", self + "/report");
        }
        for (String part : OPTIONAL_PARTS) {
            if (job.hasStored(part)) {
                links.put(part, self + "/" + part);
            }
        }
        if (job.batchId() != null) {
            links.put("batch", paths.batch(job.batchId()));
        }
        if (!job.status().isFinal()) {
            links.put("cancel", self + "/cancel");
        }
        return links;
    }
}
