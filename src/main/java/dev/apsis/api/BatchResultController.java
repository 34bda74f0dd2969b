package dev.apsis.api;

import dev.apsis.formats.output.EphemerisFormat;
import dev.apsis.formats.output.FinalStatesWriter;
import dev.apsis.jobs.Batches;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.Principal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Serves the tables that gather a batch's results. */
@RestController
@RequestMapping(Answers.ROOT + "/batches/{id}")
class BatchResultController {
    private final Batches batches;
    private final Downloads downloads;

    BatchResultController(Batches batches, Downloads downloads) {
        this.batches = batches;
        this.downloads = downloads;
    }

    @GetMapping("/final-states")
    void getFinalStates(
            Principal owner, @PathVariable String id, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Query query = new Query(request);
        EphemerisFormat format = query.format(EphemerisFormat.JSON, EphemerisFormat.CSV);
        query.check();
        Batches.Batch batch = batches.get(owner.getName(), Query.id(id, "batch"));
        downloads.send(owner.getName(), response, format, "final-states-" + batch.id(), out -> {
            FinalStatesWriter writer = FinalStatesWriter.open(format == EphemerisFormat.CSV, out);
            for (List<Batches.Member> page = batches.membersAfter(batch, null);
                    !page.isEmpty();
                    page = batches.membersAfter(batch, page.get(page.size() - 1))) {
                for (Batches.Member job : page) {
                    writer.write(job.id().toString(), job.name(), job.status(), tree(job.result()), tree(job.error()));
                }
            }
            writer.finish();
        });
    }

    private static @Nullable JsonNode tree(@Nullable String json) {
        return json == null ? null : JsonMapper.shared().readTree(json);
    }
}
