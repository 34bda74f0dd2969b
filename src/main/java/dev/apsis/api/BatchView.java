package dev.apsis.api;

import com.fasterxml.jackson.annotation.JsonRawValue;
import dev.apsis.jobs.Batches;
import dev.apsis.jobs.JobKind;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;

/** A batch as the API shows it. */
record BatchView(
        UUID id,
        String kind,
        int total,
        Instant createdAt,
        Map<String, Integer> counts,
        @JsonRawValue String skipped,
        @JsonRawValue @Nullable String monteCarlo,
        Map<String, String> links) {

    static ResponseEntity<BatchView> answer(HttpStatus status, Batches.Batch batch, Links paths) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        batch.counts().forEach((state, count) -> counts.put(state.toString(), count));
        BatchView view = new BatchView(
                batch.id(),
                batch.kind().toString(),
                batch.total(),
                batch.createdAt(),
                counts,
                batch.skipped(),
                batch.monteCarlo(),
                links(batch, paths));
        return Answers.about(status, paths.batch(batch.id()), batch.isFinished())
                .body(view);
    }

    private static Map<String, String> links(Batches.Batch batch, Links paths) {
        String self = paths.batch(batch.id());
        Map<String, String> links = new LinkedHashMap<>();
        links.put("self", self);
        links.put("finalStates", self + "/final-states");
        links.put("jobs", paths.jobsOfBatch(batch.id()));
        if (batch.kind() == JobKind.PROPAGATION) {
            links.put("events", self + "/events");
            links.put("statistics", self + "/statistics");
        }
        if (!batch.isFinished()) {
            links.put("cancel", self + "/cancel");
        }
        return links;
    }
}
