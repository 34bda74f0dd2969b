package dev.apsis.jobs.request;

import dev.apsis.engine.comparison.Reference;
import dev.apsis.engine.comparison.Variant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A comparison, ready to run.
 *
 * @param runs each method at each accuracy
 * @param referenceJob a job whose ephemeris is to take the place of {@code reference}; it may not exist
 * @param echo the request as JSON, with every default filled in
 */
public record ComparisonRequest(
        Scenario scenario,
        List<Variant> runs,
        Reference reference,
        @Nullable UUID referenceJob,
        String echo) implements Resolved {}
