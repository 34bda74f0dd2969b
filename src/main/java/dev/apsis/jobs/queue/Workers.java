package dev.apsis.jobs.queue;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.jdbc.PostgreSqlJdbcCustomization;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import dev.apsis.database.DatabaseWatch;
import dev.apsis.jobs.JobSettings;
import dev.apsis.jobs.TaskTable;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.SmartLifecycle;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** This node's worker threads. db-scheduler picks their tasks, sends the heartbeats and finds the silent ones. */
@Component
@DependsOnDatabaseInitialization
class Workers implements SmartLifecycle {
    private static final int MISSED_HEARTBEATS = 5;

    /** How soon an idle node sees a job that was submitted to another. */
    private static final Duration POLL = Duration.ofMillis(100);

    private static final Duration STOP_WAIT = Duration.ofSeconds(4);

    private final JobSettings settings;
    private final Attempts attempts;
    private final DataSource pool;
    private final DatabaseWatch database;
    private volatile @Nullable Scheduler scheduler;

    Workers(JobSettings settings, Attempts attempts, Leases leases, DatabaseWatch database) {
        this.settings = settings;
        this.attempts = attempts;
        this.pool = leases.bookkeepingPool();
        this.database = database;
    }

    /** Called after a commit, so that a free worker need not wait for its next poll. */
    void wake() {
        Scheduler running = scheduler;
        if (running != null) {
            running.triggerCheckForDueExecutions();
        }
    }

    @Override
    public void start() {
        if (settings.workerThreads() == 0) {
            return;
        }
        Scheduler started = Scheduler.create(pool, task())
                .schedulerName(new SchedulerName.Fixed(
                        ManagementFactory.getRuntimeMXBean().getName()))
                .jdbcCustomization(new PostgreSqlJdbcCustomization(false, false))
                .threads(settings.workerThreads())
                .executorService(Executors.newFixedThreadPool(
                        settings.workerThreads(), new CustomizableThreadFactory("worker-")))
                // Fetch whenever a worker is free, and never ahead: a fetched task would wait behind a long job.
                .pollUsingLockAndFetch(0.9999, 1)
                .pollingInterval(POLL)
                .heartbeatInterval(settings.heartbeat())
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .shutdownMaxWait(STOP_WAIT)
                .build();
        started.start();
        scheduler = started;
    }

    /** An attempt removes or frees its own task, in the commit that changes its job. */
    private Task<Void> task() {
        return Tasks.custom(TaskTable.TASK_NAME, Void.class)
                .onFailure((failed, operations) -> attempts.recover(failed.getExecution(), "its worker broke down"))
                .onDeadExecution((dead, operations) -> {
                    // No node can send a heartbeat during an outage, so silence means nothing just after one.
                    if (database.hasBeenUpFor(settings.heartbeat().multipliedBy(MISSED_HEARTBEATS))) {
                        attempts.recover(dead.getExecution(), "its worker stopped answering");
                    }
                })
                .execute((instance, context) -> {
                    attempts.run(context.getExecution());
                    return (complete, operations) -> {};
                });
    }

    @Scheduled(fixedDelay = 100, timeUnit = TimeUnit.MILLISECONDS)
    synchronized void pauseDuringOutage() {
        Scheduler running = scheduler;
        if (running != null && database.isUp()) {
            running.resume();
        } else if (running != null) {
            running.pause();
        }
    }

    /** Hands the running jobs back to the queue. */
    @Override
    public synchronized void stop() {
        Scheduler running = scheduler;
        scheduler = null;
        if (running != null) {
            running.pause();
            attempts.stopAll();
            running.stop();
            attempts.drain(STOP_WAIT);
        }
    }

    @Override
    public boolean isRunning() {
        return scheduler != null;
    }
}
