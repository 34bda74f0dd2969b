package dev.apsis.jobs.request;

import dev.apsis.environment.PhysicalData;
import java.time.Instant;

/**
 * What one submission is read against.
 *
 * @param now the instant that {@code now} stands for, the same for every job of a batch
 */
record ReadingContext(PhysicalData data, RequestLimits limits, Instant now) {}
