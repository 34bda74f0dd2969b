package dev.apsis.engine.event;

import dev.apsis.engine.force.DataNeed;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.orbit.Center;
import java.util.List;
import java.util.Set;

/** The specification of something to look for, such as eclipses. */
public interface EventType {
    /** The kinds of event that it reports. */
    List<String> kinds();

    /** Makes the detectors of one run. */
    List<Detector> detectors(Center center, double mu, Environment environment);

    default Set<DataNeed> needs() {
        return Set.of();
    }

    /** Whether it has a meaning only about the Earth. */
    default boolean needsGround() {
        return false;
    }

    /** What to tell the user when its function stays within the numerical error of zero. */
    default String whenUndefined() {
        return "The condition for " + String.join(" and ", kinds()) + " holds all along the orbit";
    }
}
