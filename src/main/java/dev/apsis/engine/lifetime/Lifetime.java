package dev.apsis.engine.lifetime;

import dev.apsis.engine.Warning;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How long an orbit stays up. A re-entry is null if it lies past the horizon.
 *
 * @param reentry under the mean solar cycle
 * @param earliest the first of the three scenarios' re-entries, which is nearly always that of the high cycle
 * @param latest the last of them
 * @param decay each scenario's rows in order of time, from the epoch to its re-entry or to the horizon
 * @param evaluations of the whole force model or of its drag, in all runs
 * @param steps averaged or flown, in all runs
 * @param runs how many times the descent was followed; scenarios that never part count once
 */
public record Lifetime(
        @Nullable Reentry reentry,
        @Nullable Reentry earliest,
        @Nullable Reentry latest,
        Map<SolarActivity, List<DecayRow>> decay,
        long evaluations,
        long steps,
        int runs,
        List<Warning> warnings) {
    /** No scenario has more rows than this. */
    public static final int MOST_ROWS = 1000;
}
