package dev.apsis.engine.mission;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a run has to say besides its rows and its events.
 *
 * @param events how many there were of each kind that happened
 * @param finalMassKg null if no mass was given
 * @param transitionMatrix d(final state) / d(initial state) on the engine's axes, row by row; null unless asked for
 */
public record MissionSummary(
        Map<String, Long> events,
        List<PerformedManeuver> maneuvers,
        @Nullable Double finalMassKg,
        double totalDeltaVMS,
        double @Nullable [] transitionMatrix) {
    /** That of an orbit about which nothing more was asked. */
    public static final MissionSummary NONE = new MissionSummary(Map.of(), List.of(), null, 0, null);
}
