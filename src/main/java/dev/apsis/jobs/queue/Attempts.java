package dev.apsis.jobs.queue;

import com.github.kagkarlsson.scheduler.task.Execution;
import dev.apsis.database.DatabaseWatch;
import dev.apsis.jobs.JobSettings;
import dev.apsis.jobs.ProblemType;
import dev.apsis.jobs.Refusal;
import dev.apsis.jobs.Waiters;
import dev.apsis.jobs.result.Computation;
import dev.apsis.jobs.result.Order;
import dev.apsis.jobs.result.Product;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.dao.DataAccessException;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** Takes a job from its claim to its final status, or back to the queue. */
@Component
class Attempts {
    private static final Logger LOG = LoggerFactory.getLogger(Attempts.class);
    private static final SecureRandom RANDOM = new SecureRandom();

    /** A job this short has few rows, and its commit would otherwise be a large part of its worker's time. */
    private static final Duration BRIEF = Duration.ofMillis(20);

    private final Set<Attempt> running = ConcurrentHashMap.newKeySet();
    private final Leases leases;
    private final Computation computation;
    private final Waiters waiters;
    private final QueueMetrics metrics;
    private final DatabaseWatch database;
    private final JobSettings settings;

    /** Commit short jobs' results while their workers go on. When all are busy, a worker commits its own. */
    private final ExecutorService publishers;

    private volatile boolean stopping;

    Attempts(
            Leases leases,
            Computation computation,
            Waiters waiters,
            QueueMetrics metrics,
            DatabaseWatch database,
            JobSettings settings) {
        this.database = database;
        this.leases = leases;
        this.computation = computation;
        this.waiters = waiters;
        this.metrics = metrics;
        this.settings = settings;
        this.publishers = new ThreadPoolExecutor(
                0,
                Math.max(1, settings.workerThreads()),
                1,
                TimeUnit.MINUTES,
                new SynchronousQueue<>(),
                new CustomizableThreadFactory("publisher-"),
                (ending, busy) -> ending.run());
    }

    void run(Execution task) {
        // The number is odd, because 0 stands for no lease.
        Lease lease = new Lease(UUID.fromString(task.getId()), RANDOM.nextLong() | 1);
        Attempt attempt = new Attempt(lease, settings.maxRunTime(), database);
        guarded(task, attempt, () -> compute(task, attempt)).ifPresent(product -> {
            // A task sends no heartbeat once its worker has moved on, so only a quick write is handed over.
            Executor publisher = attempt.elapsed().compareTo(BRIEF) < 0 ? publishers : Runnable::run;
            publisher.execute(() -> guarded(task, attempt, () -> publish(attempt, product)));
        });
    }

    /** Does one stage of an attempt. If that fails, the job goes back to the queue and there is no product. */
    private Optional<Product> guarded(Execution task, Attempt attempt, Supplier<Optional<Product>> stage) {
        running.add(attempt);
        MDC.put("job", task.getId());
        try {
            if (stopping) {
                attempt.abandon();
            }
            return stage.get();
        } catch (Attempt.Abandoned e) {
            LOG.info(stopping ? "Handed back to the queue" : "Stopped: cancelled, deleted or given to another worker");
            leases.handBack(attempt.lease(), task, true);
        } catch (DataAccessException e) {
            LOG.error("A write failed: {}", e.getMostSpecificCause().toString());
            recover(task, "its result could not be stored");
        } catch (OutOfMemoryError e) {
            recover(task, "its worker ran out of memory");
        } finally {
            running.remove(attempt);
            MDC.remove("job");
        }
        return Optional.empty();
    }

    /** Empty if the job has failed. */
    private Optional<Product> compute(Execution task, Attempt attempt) {
        attempt.check();
        Lease lease = attempt.lease();
        Order order = attempt.persistently(() -> leases.claim(lease, task)).orElseThrow(Attempt.Abandoned::new);
        attempt.begin();
        try {
            return Optional.of(computation.run(
                    order,
                    attempt,
                    chunk -> attempt.persistently(() -> {
                        leases.stage(lease, chunk);
                        return chunk;
                    })));
        } catch (RuntimeException | StackOverflowError e) {
            Refusal reason = reason(attempt, e);
            requireHeld(attempt.persistently(() -> leases.fail(lease, reason)));
            ended(lease, reason);
            return Optional.empty();
        }
    }

    private Optional<Product> publish(Attempt attempt, Product product) {
        requireHeld(attempt.persistently(() -> leases.succeed(attempt.lease(), product)));
        waiters.release(attempt.lease().job());
        metrics.succeeded(product.method(), attempt.elapsed(), product.evaluations());
        LOG.info(
                "Succeeded with {} in {} ms",
                product.method(),
                attempt.elapsed().toMillis());
        return Optional.of(product);
    }

    /** Why the job has failed. What another attempt might not meet is thrown on instead. */
    private static Refusal reason(Attempt attempt, Throwable failure) {
        if (attempt.isAbandoned()) {
            throw new Attempt.Abandoned();
        }
        if (failure instanceof DataAccessException storage) {
            throw storage;
        }
        if (attempt.isOverdue()) {
            return attempt.overdue();
        }
        if (failure instanceof Refusal refusal) {
            return refusal;
        }
        LOG.error("Unexpected failure", failure);
        return new Refusal(
                ProblemType.INTERNAL_ERROR,
                "The job met a fault in Apsis. The service's log has it under the job's id.");
    }

    private static void requireHeld(boolean held) {
        if (!held) {
            throw new Attempt.Abandoned();
        }
    }

    private void ended(Lease lease, Refusal reason) {
        waiters.release(lease.job());
        metrics.failed(reason.type());
        LOG.warn("Failed: {}", reason.type().slug());
    }

    /** Deals with an attempt, on any node, that ended without a final status. It counts against the job. */
    void recover(Execution task, String cause) {
        MDC.put("job", task.getId());
        try {
            leases.holder(task).ifPresent(holder -> {
                LOG.warn("Attempt {} is lost: {}", holder.attempts(), cause);
                metrics.attemptLost();
                if (!holder.running() || holder.attempts() < settings.maxAttempts()) {
                    leases.handBack(holder.lease(), task, false);
                    return;
                }
                Refusal reason = new Refusal(
                        ProblemType.ATTEMPTS_EXHAUSTED,
                        "The job was started " + holder.attempts() + " times and never finished; the last time " + cause
                                + ". Look at the workers' logs and memory before submitting it again.");
                if (leases.fail(holder.lease(), reason)) {
                    ended(holder.lease(), reason);
                }
            });
        } finally {
            MDC.remove("job");
        }
    }

    /** Stores each attempt's progress, and so learns of a cancellation or a replacement on any node. */
    @Scheduled(fixedDelay = 250, timeUnit = TimeUnit.MILLISECONDS)
    void report() {
        if (!database.isUp()) {
            return;
        }
        try {
            for (Attempt attempt : running) {
                if (attempt.hasBegun() && !leases.report(attempt.lease(), attempt.fraction())) {
                    attempt.abandon();
                }
            }
        } catch (DataAccessException e) {
            LOG.debug("Could not store progress", e);
        }
    }

    void stopAll() {
        stopping = true;
        running.forEach(Attempt::abandon);
    }

    /** Waits for the results that are still being committed. */
    void drain(Duration patience) {
        publishers.shutdown();
        try {
            if (!publishers.awaitTermination(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                LOG.warn("Stopping before every result was committed; those jobs will be run again");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
