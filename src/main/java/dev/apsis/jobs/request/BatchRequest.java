package dev.apsis.jobs.request;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A batch, expanded into its jobs.
 *
 * @param entries one or more
 * @param skipped each entry that {@code skipInvalid} left out, with the reason
 * @param monteCarlo as JSON, the {@code samples}, {@code seed} and nominal {@code request} of a Monte Carlo batch
 */
public record BatchRequest(
        Kind kind,
        List<BatchEntry> entries,
        List<FieldError> skipped,
        @Nullable String monteCarlo) {
    /** What every job of the batch is. */
    public enum Kind {
        PROPAGATION,
        LIFETIME
    }
}
