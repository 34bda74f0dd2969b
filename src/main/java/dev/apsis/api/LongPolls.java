package dev.apsis.api;

import dev.apsis.api.problem.Problems;
import dev.apsis.database.DatabaseWatch;
import dev.apsis.jobs.Batches;
import dev.apsis.jobs.Job;
import dev.apsis.jobs.Jobs;
import dev.apsis.jobs.Waiters;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** Holds an answer until its job or batch has ended, and then builds it on a thread that is not a worker's. */
@Component
class LongPolls implements AutoCloseable {
    /** Each answer costs these threads one or two short queries. */
    private static final int THREADS = 4;

    private final Jobs jobs;
    private final Batches batches;
    private final Waiters waiters;
    private final DatabaseWatch database;
    private final ExecutorService answering =
            Executors.newFixedThreadPool(THREADS, new CustomizableThreadFactory("answer-"));

    LongPolls(Jobs jobs, Batches batches, Waiters waiters, DatabaseWatch database) {
        this.jobs = jobs;
        this.batches = batches;
        this.waiters = waiters;
        this.database = database;
    }

    CompletableFuture<Job> job(String owner, UUID id, Duration wait) {
        return until(id, wait, () -> jobs.get(owner, id), job -> job.status().isFinal(), false);
    }

    CompletableFuture<Job> submittedJob(String owner, UUID id, Duration wait) {
        return until(id, wait, () -> jobs.get(owner, id), job -> job.status().isFinal(), true);
    }

    CompletableFuture<Batches.Batch> batch(String owner, UUID id, Duration wait) {
        return until(id, wait, () -> batches.get(owner, id), Batches.Batch::isFinished, false);
    }

    CompletableFuture<Batches.Batch> submittedBatch(String owner, UUID id, Duration wait) {
        return until(id, wait, () -> batches.get(owner, id), Batches.Batch::isFinished, true);
    }

    /**
     * The state of a job or batch when it has ended or the wait is over. An outage of the database ends the wait.
     *
     * @param accepted whether this answers a submission. That must get its 202 whatever happens during the wait, so the
     *     state read at the start stands in if it cannot be read again.
     */
    private <T> CompletableFuture<T> until(
            UUID id, Duration wait, Supplier<T> read, Predicate<T> ended, boolean accepted) {
        if (wait.isZero()) {
            return CompletableFuture.completedFuture(read.get());
        }
        // Listening before the first read leaves no moment at which the end could be missed.
        CompletableFuture<Boolean> ending = waiters.ending(id, wait);
        T first;
        try {
            first = read.get();
        } catch (RuntimeException e) {
            ending.complete(false);
            throw e;
        }
        if (ended.test(first)) {
            ending.complete(true);
            return CompletableFuture.completedFuture(first);
        }
        CompletableFuture<T> last = ending.thenApplyAsync(over -> readAgain(read), answering);
        return accepted ? last.exceptionally(failure -> first) : last;
    }

    private <T> T readAgain(Supplier<T> read) {
        if (!database.isUp()) {
            throw Problems.outage();
        }
        return read.get();
    }

    @Override
    public void close() {
        answering.shutdown();
    }
}
