package dev.apsis.api;

import dev.apsis.jobs.Batches;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Follows, cancels and deletes batches. */
@RestController
@RequestMapping(Answers.ROOT + "/batches/{id}")
class BatchController {
    private final Batches batches;
    private final Waiting waiting;

    BatchController(Batches batches, Waiting waiting) {
        this.batches = batches;
        this.waiting = waiting;
    }

    @GetMapping
    CompletableFuture<ResponseEntity<BatchView>> getBatch(
            Principal owner, @PathVariable String id, HttpServletRequest request) {
        Query query = new Query(request);
        Duration wait = query.patience();
        query.check();
        UUID batch = Query.id(id, "batch");
        return waiting.until(batch, wait, () -> batches.get(owner.getName(), batch), Batches.Batch::isFinished, false)
                .thenApply(found -> BatchView.answer(HttpStatus.OK, found));
    }

    @PostMapping("/cancel")
    ResponseEntity<BatchView> cancelBatch(Principal owner, @PathVariable String id) {
        return BatchView.answer(HttpStatus.OK, batches.cancel(owner.getName(), Query.id(id, "batch")));
    }

    @DeleteMapping
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteBatch(Principal owner, @PathVariable String id) {
        batches.delete(owner.getName(), Query.id(id, "batch"));
    }
}
