package dev.apsis.jobs;

import dev.apsis.database.StartupRefusal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

/** The settings of the queue and the limits on jobs. docs/operations.md describes each. */
@ConfigurationProperties("apsis")
public record JobSettings(
        @Nullable Integer workers,
        @DefaultValue("2s") Duration heartbeat,
        @DefaultValue("3") int maxAttempts,

        @DefaultValue("15m") @DurationUnit(ChronoUnit.SECONDS)
        Duration maxRunTime,

        @DefaultValue("100000") int maxUnfinishedJobs,
        @DefaultValue("10000000") long maxRows,
        @DefaultValue("50000") int maxBatchJobs,
        @DefaultValue("64") int maxComparisonRuns,
        @DefaultValue("64") int maxEventEntries,
        @DefaultValue("1000000") long maxEvents,
        @DefaultValue("10000") int maxManeuvers,
        @DefaultValue("32") int maxNesting,
        @Nullable DataSize maxStorage,
        @DurationUnit(ChronoUnit.DAYS) @Nullable Duration retention) {

    public JobSettings {
        require(workers == null || workers >= 0, "APSIS_WORKERS", "0 or more");
        require(heartbeat.toMillis() >= 100, "APSIS_HEARTBEAT", "100ms or more");
        require(maxAttempts > 0, "APSIS_MAX_ATTEMPTS", "1 or more");
        require(maxRunTime.toMillis() > 0, "APSIS_MAX_RUN_TIME", "a duration such as 15m");
        require(maxUnfinishedJobs > 0, "APSIS_MAX_UNFINISHED_JOBS", "1 or more");
        require(maxRows > 1, "APSIS_MAX_ROWS", "2 or more");
        require(maxBatchJobs > 0, "APSIS_MAX_BATCH_JOBS", "1 or more");
        require(maxComparisonRuns > 0, "APSIS_MAX_COMPARISON_RUNS", "1 or more");
        require(maxEventEntries > 0, "APSIS_MAX_EVENT_ENTRIES", "1 or more");
        require(maxEvents > 0, "APSIS_MAX_EVENTS", "1 or more");
        require(maxManeuvers > 0, "APSIS_MAX_MANEUVERS", "1 or more");
        require(maxStorage == null || maxStorage.toBytes() > 0, "APSIS_MAX_STORAGE", "a size such as 20GB, or unset");
        require(maxNesting > 0, "APSIS_MAX_NESTING", "1 or more");
        require(retention == null || retention.toMillis() > 0, "APSIS_RETENTION", "a duration such as 30d, or unset");
    }

    private static void require(boolean holds, String setting, String wanted) {
        if (!holds) {
            throw new StartupRefusal(setting + " is out of range.", "Make it " + wanted + ".");
        }
    }

    public int workerThreads() {
        return workers != null ? workers : Runtime.getRuntime().availableProcessors();
    }
}
