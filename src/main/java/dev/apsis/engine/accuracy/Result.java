package dev.apsis.engine.accuracy;

import dev.apsis.engine.Warning;
import dev.apsis.engine.method.DoubleSeries;
import dev.apsis.engine.method.Ending;
import dev.apsis.engine.mission.MissionSummary;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A finished propagation. Its ephemeris went to the sink, and ends with the ending's state.
 *
 * @param method the one that ran, never "auto"
 * @param methodReason why "auto" chose it; null if the caller did
 * @param diagnostics numbers, strings and booleans by name, in a fixed order
 */
public record Result(
        String method,
        @Nullable String methodReason,
        Ending ending,
        long samples,
        Accuracy accuracy,
        Cost cost,
        Map<String, Object> diagnostics,
        List<Warning> warnings,
        @Nullable DoubleSeries series,
        MissionSummary summary) {
    /** The estimate and the verdict are null when verification was turned off. */
    public record Accuracy(
            double requestedM,
            @Nullable Double estimatedErrorM,
            @Nullable Boolean met) {}

    /** The work of all runs, without the time spent in the sink. */
    public record Cost(long evaluations, long steps, int runs, double engineMs) {}
}
