package dev.apsis.jobs.request;

import dev.apsis.engine.Warning;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.uncertainty.Covariance;
import dev.apsis.formats.output.Presentation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What every kind of job has: the orbit, and how to show it.
 *
 * @param defaultStep whether Apsis chose the step between the rows
 * @param covariance the initial state's, in km and km/s on the engine's axes
 * @param transitionMatrix whether the result is to show the matrix
 * @param warnings those known before anything runs
 * @param dataFiles the files that the result will depend on
 */
public record Scenario(
        @Nullable String name,
        Identity identity,
        Mission mission,
        OutputTimes times,
        boolean defaultStep,
        @Nullable Covariance covariance,
        boolean transitionMatrix,
        Presentation presentation,
        List<Warning> warnings,
        List<String> dataFiles) {
    public Problem problem() {
        return mission.problem();
    }
}
