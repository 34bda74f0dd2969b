package dev.apsis.api;

import dev.apsis.jobs.Jobs;
import java.security.Principal;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Follows, lists, cancels and deletes jobs. */
@RestController
@RequestMapping(Answers.ROOT + "/jobs")
class JobController {
    private final Jobs jobs;
    private final LongPolls polls;

    record JobPage(List<JobView> jobs, @Nullable UUID next) {}

    JobController(Jobs jobs, LongPolls polls) {
        this.jobs = jobs;
        this.polls = polls;
    }

    @GetMapping
    ResponseEntity<JobPage> listJobs(Principal owner, RouteParameters.JobListing listing, Links links) {
        Jobs.Page page = jobs.list(owner.getName(), listing.filter(), listing.limit());
        return Answers.ok(new JobPage(
                page.jobs().stream().map(job -> JobView.of(job, links)).toList(), page.next()));
    }

    @GetMapping("/{id}")
    CompletableFuture<ResponseEntity<JobView>> getJob(
            Principal owner, @PathVariable String id, RouteParameters.Wait wait, Links links) {
        return polls.job(owner.getName(), Query.id(id, "job"), wait.patience())
                .thenApply(job -> JobView.answer(HttpStatus.OK, job, links));
    }

    @PostMapping("/{id}/cancel")
    ResponseEntity<JobView> cancelJob(Principal owner, @PathVariable String id, Links links) {
        return JobView.answer(HttpStatus.OK, jobs.cancel(owner.getName(), Query.id(id, "job")), links);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteJob(Principal owner, @PathVariable String id) {
        jobs.delete(owner.getName(), Query.id(id, "job"));
    }
}
