package dev.apsis.jobs.queue;

import dev.apsis.jobs.JobSettings;
import dev.apsis.jobs.ProblemType;
import dev.apsis.jobs.Refusal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.util.unit.DataSize;

/** Refuses the submissions of an owner whose stored results have passed the limit. Accepted jobs still run. */
@Component
class StorageQuota {
    /** Summing this many jobs takes about as long as a submission. Beyond it, a sum under the limit is reused. */
    private static final long MANY_JOBS = 10_000;

    private static final Duration REUSED_FOR = Duration.ofSeconds(1);

    private final Map<String, Instant> hasRoomUntil = new ConcurrentHashMap<>();
    private final JdbcClient sql;
    private final Clock clock;
    private final @Nullable DataSize limit;

    private record Usage(long jobs, long bytes) {}

    StorageQuota(JdbcClient sql, Clock clock, JobSettings settings) {
        this.sql = sql;
        this.clock = clock;
        this.limit = settings.maxStorage();
    }

    void requireRoom(String owner) {
        if (limit == null || clock.instant().isBefore(hasRoomUntil.getOrDefault(owner, Instant.MIN))) {
            return;
        }
        Usage usage = sql.sql(
                        "select count(*), coalesce(sum(stored_bytes), 0) from job where owner = ? and stored_bytes > 0")
                .param(owner)
                .query((row, index) -> new Usage(row.getLong(1), row.getLong(2)))
                .single();
        if (usage.bytes() >= limit.toBytes()) {
            throw new Refusal(
                    ProblemType.STORAGE_FULL,
                    "Your stored results take " + size(usage.bytes()) + ", and the limit is " + size(limit.toBytes())
                            + ". Delete jobs or batches that you no longer need, or have APSIS_MAX_STORAGE raised.");
        }
        if (usage.jobs() > MANY_JOBS) {
            hasRoomUntil.put(owner, clock.instant().plus(REUSED_FOR));
        }
    }

    private static String size(long bytes) {
        long megabyte = DataSize.ofMegabytes(1).toBytes();
        return bytes < megabyte ? bytes + " bytes" : String.format(Locale.ROOT, "%.1f MB", (double) bytes / megabyte);
    }
}
