package dev.apsis.engine.accuracy;

import dev.apsis.engine.method.Options;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.mission.Mission;

/**
 * A propagation as the user asks for it.
 *
 * @param method a name from {@link Methods}, {@link Methods#AUTO} or {@link Methods#SGP4}
 * @param accuracyM the numerical position error allowed anywhere in the span
 * @param verify whether to measure the error with a second run
 */
public record Request(
        Mission mission, String method, Options options, double accuracyM, boolean verify, OutputTimes times) {
    public Request(
            Problem problem, String method, Options options, double accuracyM, boolean verify, OutputTimes times) {
        this(Mission.of(problem), method, options, accuracyM, verify, times);
    }

    public Problem problem() {
        return mission.problem();
    }
}
