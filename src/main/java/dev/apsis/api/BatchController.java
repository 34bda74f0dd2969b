package dev.apsis.api;

import dev.apsis.jobs.Batches;
import java.security.Principal;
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
    private final LongPolls polls;

    BatchController(Batches batches, LongPolls polls) {
        this.batches = batches;
        this.polls = polls;
    }

    @GetMapping
    CompletableFuture<ResponseEntity<BatchView>> getBatch(
            Principal owner, @PathVariable String id, RouteParameters.Wait wait, Links links) {
        return polls.batch(owner.getName(), Query.id(id, "batch"), wait.patience())
                .thenApply(batch -> BatchView.answer(HttpStatus.OK, batch, links));
    }

    @PostMapping("/cancel")
    ResponseEntity<BatchView> cancelBatch(Principal owner, @PathVariable String id, Links links) {
        return BatchView.answer(HttpStatus.OK, batches.cancel(owner.getName(), Query.id(id, "batch")), links);
    }

    @DeleteMapping
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteBatch(Principal owner, @PathVariable String id) {
        batches.delete(owner.getName(), Query.id(id, "batch"));
    }
}
