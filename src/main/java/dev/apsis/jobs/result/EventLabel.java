package dev.apsis.jobs.result;

import org.jspecify.annotations.Nullable;

/**
 * An entry of an event table's legend.
 *
 * @param type what happened, such as {@code rise}
 * @param name that of the request's entry
 * @param body the one that is approached
 */
public record EventLabel(
        String type, @Nullable String name, @Nullable String body) {}
