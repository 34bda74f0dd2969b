package dev.apsis.jobs.request;

/**
 * The limits that show only once a request is read. Those on its size in bytes are applied before.
 *
 * @param maxNesting levels of JSON objects and arrays
 * @param maxRows rows in one ephemeris
 * @param maxBatchJobs jobs in one batch
 * @param maxComparisonRuns runs in one comparison
 * @param maxEventEntries entries in a request's {@code events}
 * @param maxEvents events that one run may find
 * @param maxManeuvers manoeuvres in one job
 */
public record RequestLimits(
        int maxNesting,
        long maxRows,
        int maxBatchJobs,
        int maxComparisonRuns,
        int maxEventEntries,
        long maxEvents,
        int maxManeuvers) {
    public static final RequestLimits DEFAULT = new RequestLimits(32, 10_000_000, 50_000, 64, 64, 1_000_000, 10_000);
}
