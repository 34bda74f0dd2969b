package dev.apsis.engine.accuracy;

import dev.apsis.engine.method.Outcome;
import dev.apsis.engine.mission.MissionSummary;
import dev.apsis.engine.orbit.State;
import java.util.List;

/**
 * A finished run.
 *
 * @param states those at the times of its grid, as far as it came
 * @param samples the rows that it wrote
 */
record FinishedRun(Outcome outcome, MissionSummary summary, List<State> states, long samples) {}
