package dev.apsis.jobs;

import dev.apsis.database.DatabaseWatch;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/**
 * Callers who wait for a job or a batch to end, at the cost of no thread and no connection.
 *
 * <p>A job that ends on this node releases its waiters at once. The rest are found by one query for all of them.
 * PostgreSQL's NOTIFY would be a little quicker, but it makes the commits of every node take turns.
 */
@Component
public class Waiters {
    private static final Logger LOG = LoggerFactory.getLogger(Waiters.class);

    private final Map<UUID, Set<CompletableFuture<Boolean>>> waiting = new ConcurrentHashMap<>();
    private final JdbcClient sql;
    private final DatabaseWatch database;
    private volatile boolean closing;

    Waiters(JdbcClient sql, DatabaseWatch database) {
        this.sql = sql;
        this.database = database;
    }

    /** Completes with true when the job or batch has ended or is gone, and with false if the wait ends first. */
    public CompletableFuture<Boolean> ending(UUID id, Duration wait) {
        CompletableFuture<Boolean> ended = new CompletableFuture<>();
        waiting.compute(id, (key, others) -> {
            Set<CompletableFuture<Boolean>> all = others != null ? others : ConcurrentHashMap.newKeySet();
            all.add(ended);
            return all;
        });
        ended.whenComplete((value, failure) -> waiting.computeIfPresent(id, (key, all) -> {
            all.remove(ended);
            return all.isEmpty() ? null : all;
        }));
        return ended.completeOnTimeout(false, closing ? 0 : wait.toMillis(), TimeUnit.MILLISECONDS);
    }

    public void release(UUID id) {
        waiting.getOrDefault(id, Set.of()).forEach(waiter -> waiter.complete(true));
    }

    @Scheduled(fixedDelay = 50, timeUnit = TimeUnit.MILLISECONDS)
    void releaseThoseEndedElsewhere() {
        if (waiting.isEmpty()) {
            return;
        }
        if (!database.isUp()) {
            endAllWaits();
            return;
        }
        try {
            sql.sql("""
                            select w.id from unnest(?::uuid[]) as w (id)
                            where (select 1 from job where id = w.id and finished_at is null) is null
                              and (select 1 from job where batch_id = w.id and status in ('queued', 'running') limit 1) is null""")
                    .param(waiting.keySet().toArray(UUID[]::new))
                    .query((row, index) -> row.getObject(1, UUID.class))
                    .list()
                    .forEach(this::release);
        } catch (DataAccessException e) {
            LOG.debug("Could not look for ended jobs", e);
        }
    }

    /** Answers everyone with the job as it stands, so that the server can stop. */
    @EventListener(ContextClosedEvent.class)
    void close() {
        closing = true;
        endAllWaits();
    }

    private void endAllWaits() {
        waiting.values().forEach(all -> all.forEach(waiter -> waiter.complete(false)));
    }
}
