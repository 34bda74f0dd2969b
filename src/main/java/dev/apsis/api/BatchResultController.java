package dev.apsis.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.apsis.formats.output.EphemerisFormat;
import dev.apsis.formats.output.EventsWriter;
import dev.apsis.formats.output.FinalStatesWriter;
import dev.apsis.jobs.Batches;
import dev.apsis.jobs.JobKind;
import dev.apsis.jobs.result.BatchStatistics;
import dev.apsis.jobs.result.Results;
import java.io.IOException;
import java.security.Principal;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Serves what gathers a batch's results. Each can be read while the batch is running. */
@RestController
@RequestMapping(Answers.ROOT + "/batches/{id}")
class BatchResultController {
    private final Batches batches;
    private final Results results;
    private final Downloads downloads;

    /** Takes one job of a batch. */
    private interface MemberReader {
        void accept(Batches.Member job) throws IOException;
    }

    BatchResultController(Batches batches, Results results, Downloads downloads) {
        this.batches = batches;
        this.results = results;
        this.downloads = downloads;
    }

    @GetMapping("/final-states")
    void getFinalStates(Principal owner, @PathVariable String id, Downloads.JsonOrCsv wanted) throws IOException {
        Batches.Batch batch = batches.get(owner.getName(), Query.id(id, "batch"));
        boolean csv = wanted.format() == EphemerisFormat.CSV;
        boolean lifetimes = batch.kind() == JobKind.LIFETIME;
        downloads.send(Downloads.Resource.of(owner.getName(), batch, "final-states"), wanted.format(), out -> {
            FinalStatesWriter writer =
                    lifetimes ? FinalStatesWriter.ofLifetimes(csv, out) : FinalStatesWriter.open(csv, out);
            forEachJob(
                    batch,
                    job -> writer.write(
                            job.id().toString(), job.name(), job.status(), tree(job.result()), tree(job.error())));
            writer.finish();
        });
    }

    @GetMapping("/statistics")
    void getStatistics(Principal owner, @PathVariable String id, Downloads.JsonOnly wanted) throws IOException {
        Batches.Batch batch = batches.get(owner.getName(), Query.id(id, "batch"));
        downloads.send(Downloads.Resource.of(owner.getName(), batch, "statistics"), wanted.format(), out -> {
            BatchStatistics statistics = new BatchStatistics(batch.total());
            forEachJob(batch, job -> Optional.ofNullable(tree(job.result())).ifPresent(statistics::add));
            out.write(statistics.toJson().getBytes(UTF_8));
        });
    }

    @GetMapping("/events")
    void getBatchEvents(Principal owner, @PathVariable String id, Query query) throws IOException {
        Batches.Batch batch = batches.get(owner.getName(), Query.id(id, "batch"));
        EventFilter filter = new EventFilter(query);
        // Each job reads from and to in its own time scale, and a bad one must be refused before the first row goes
        // out.
        boolean bounded = Stream.of("from", "to")
                        .map(query::text)
                        .filter(Objects::nonNull)
                        .count()
                > 0;
        if (bounded) {
            results.oneRunForEachTimeScale(batch.id()).forEach(run -> RowParameters.window(query, run, 1));
        }
        query.check();
        downloads.send(Downloads.Resource.of(owner.getName(), batch, "events"), filter.format(), out -> {
            EventsWriter writer = EventsWriter.ofBatch(filter.format() == EphemerisFormat.CSV, out);
            long room = filter.limit();
            Iterator<Results.Member> jobs = results.withEvents(batch.id());
            while (room > 0 && jobs.hasNext()) {
                Results.Member job = jobs.next();
                writer.job(job.run().presentation(), job.id().toString(), job.name());
                room -= filter.copy(job.run(), RowParameters.window(query, job.run(), 1), room, writer);
            }
            writer.finish();
        });
    }

    private void forEachJob(Batches.Batch batch, MemberReader reader) throws IOException {
        for (List<Batches.Member> page = batches.membersAfter(batch, null);
                !page.isEmpty();
                page = batches.membersAfter(batch, page.get(page.size() - 1))) {
            for (Batches.Member job : page) {
                reader.accept(job);
            }
        }
    }

    private static @Nullable JsonNode tree(@Nullable String json) {
        return json == null ? null : JsonMapper.shared().readTree(json);
    }
}
