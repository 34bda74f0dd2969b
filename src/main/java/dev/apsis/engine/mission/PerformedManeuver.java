package dev.apsis.engine.mission;

import org.jspecify.annotations.Nullable;

/**
 * A manoeuvre, or the part of it that the run covered. Its times are physical in a backward run too.
 *
 * @param index in the request's list
 * @param seconds when it began, from the epoch
 * @param massAfterKg null if no mass was given
 */
public record PerformedManeuver(
        int index,
        double seconds,
        double durationS,
        double deltaVMS,
        @Nullable Double massAfterKg) {}
