package dev.apsis.jobs.request;

import java.util.List;

/**
 * A batch, expanded into its jobs.
 *
 * @param entries one or more
 * @param skipped each entry that {@code skipInvalid} left out, with the reason
 */
public record BatchRequest(Kind kind, List<BatchEntry> entries, List<FieldError> skipped) {
    /** What every job of the batch is. */
    public enum Kind {
        PROPAGATION,
        LIFETIME
    }
}
