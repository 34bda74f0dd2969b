package dev.apsis.jobs.queue;

import dev.apsis.jobs.JobSettings;
import dev.apsis.jobs.ProblemType;
import dev.apsis.jobs.Refusal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Holds each owner to the limit on unfinished jobs.
 *
 * <p>Counting a long queue for every submission would make filling it quadratic. So a count is trusted for a second,
 * with what this node has admitted since added to it. Only what other nodes admit in that second can pass the limit.
 */
@Component
class QueueQuota {
    private static final Duration TRUSTED = Duration.ofSeconds(1);

    private final Map<String, Account> accounts = new ConcurrentHashMap<>();
    private final JdbcClient sql;
    private final Clock clock;
    private final int limit;

    private static final class Account {
        private Instant countedAt = Instant.EPOCH;
        private int stored;

        /** Admitted, and not yet committed. */
        private int pending;
    }

    QueueQuota(JdbcClient sql, Clock clock, JobSettings settings) {
        this.sql = sql;
        this.clock = clock;
        this.limit = settings.maxUnfinishedJobs();
    }

    /** Runs {@code insertion} if the owner has room for its jobs. */
    void admit(String owner, int jobs, Runnable insertion) {
        Account account = accounts.computeIfAbsent(owner, key -> new Account());
        synchronized (account) {
            if (account.stored + account.pending + jobs > limit
                    || account.countedAt.plus(TRUSTED).isBefore(clock.instant())) {
                account.stored = unfinished(owner);
                account.countedAt = clock.instant();
            }
            refuseIfOver(account.stored + account.pending, jobs);
            account.pending += jobs;
        }
        try {
            insertion.run();
        } finally {
            synchronized (account) {
                account.pending -= jobs;
                account.stored += jobs;
            }
        }
    }

    /** Refuses an owner who is at the limit, before the work of reading a batch is done. */
    void requireRoom(String owner) {
        refuseIfOver(unfinished(owner), 1);
    }

    private int unfinished(String owner) {
        return sql.sql("select count(*) from job where owner = ? and status in ('queued', 'running')")
                .param(owner)
                .query(Integer.class)
                .single();
    }

    private void refuseIfOver(int unfinished, int jobs) {
        if (jobs > limit) {
            throw new Refusal(
                    ProblemType.REQUEST_TOO_LARGE,
                    "The batch has " + jobs + " jobs, and an owner may have " + limit + " unfinished. Split it.");
        }
        if (unfinished + jobs > limit) {
            throw new Refusal(
                    ProblemType.TOO_BUSY,
                    "You have " + unfinished + " unfinished jobs, and " + jobs + " more would pass the limit of "
                            + limit + ". Wait for some to end, or cancel some.");
        }
    }
}
