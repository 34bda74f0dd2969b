package dev.apsis.environment.data;

import org.jspecify.annotations.Nullable;

/**
 * One data file, as the inventory lists it. Dates are ISO 8601, and null where they do not apply.
 *
 * @param kind {@code leap-seconds}, {@code earth-orientation}, {@code gravity}, {@code planetary-ephemeris}, {@code
 *     space-weather} or {@code unknown}
 * @param origin {@code data-dir}, {@code download} or {@code bundle}
 * @param description what the file holds, or why it is not used
 * @param observedTo the last day of measurements; predictions follow
 * @param maxDegree of a gravity model
 */
public record DataFile(
        String name,
        String kind,
        String origin,
        String description,
        @Nullable String from,
        @Nullable String to,
        @Nullable String observedTo,
        @Nullable Integer maxDegree) {}
