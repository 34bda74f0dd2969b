package dev.apsis.engine.method.multirevolution;

import dev.apsis.engine.Warning;
import dev.apsis.engine.force.DataNeed;
import dev.apsis.engine.force.Irregularity;
import dev.apsis.engine.method.Problem;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The forces that make one revolution unlike the next, and so stand in the way of strides. */
final class Obstacles {
    static final int FEWEST_REVOLUTIONS = 20;

    private Obstacles() {}

    /** The forces of a problem that usually forbid strides, as phrases, the likeliest first. */
    static List<String> of(Problem problem) {
        return irregularities(problem)
                .filter(found -> found.severity() != Irregularity.Severity.SLIGHT)
                .map(Irregularity::phrase)
                .toList();
    }

    /** Whether every force is the same in each revolution, or changes only over months. */
    static boolean none(Problem problem) {
        return includingSlight(problem).isEmpty();
    }

    /** Says that the automatic mode integrated nearly every revolution, and why. */
    static Warning noGain(Problem problem, long covered, long integrated, boolean nearFloor) {
        List<String> forces = includingSlight(problem);
        String cause;
        if (covered < FEWEST_REVOLUTIONS) {
            cause = "The motion is too short for strides, which need some tens of revolutions.";
        } else if (!forces.isEmpty()) {
            cause = "The likely cause is " + String.join("; and after that ", forces) + ".";
        } else if (problem.forces().dissipative()) {
            cause = "The likely cause is drag, which changes the orbit too fast.";
        } else if (problem.forces().needs(DataNeed.PLANETS)) {
            cause = "The likely cause is the Sun, which moves too far in one revolution.";
        } else if (nearFloor) {
            cause = "The orbit stays too near the stop altitude for any revolution to be skipped.";
        } else {
            cause = "The revolutions differ too much for the accuracy asked for.";
        }
        return new Warning(
                "no-stride-gain",
                String.format(
                        Locale.ROOT,
                        "Little or nothing was gained: %d whole revolutions were integrated to cover %d. %s The accuracy"
                                + " is not affected.",
                        integrated,
                        covered,
                        cause));
    }

    /** Those of {@link #of}, or else the ones that forbid strides only at a fine accuracy. */
    private static List<String> includingSlight(Problem problem) {
        List<String> found = of(problem);
        return found.isEmpty()
                ? irregularities(problem).map(Irregularity::phrase).toList()
                : found;
    }

    /** The longest stride that every force allows, in seconds. */
    static double longestStride(Problem problem) {
        return irregularities(problem)
                .mapToDouble(Irregularity::longestStrideS)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static Stream<Irregularity> irregularities(Problem problem) {
        return problem.forces().irregularities(problem.center(), problem.conic().period()).stream();
    }
}
