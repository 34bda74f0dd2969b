package dev.apsis.engine.force;

import dev.apsis.engine.orbit.Center;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The specification of one force besides the central body's gravity. It describes itself, so that a method asks what a
 * force does and never which one it is. The defaults are the cautious answers.
 */
public interface Perturbation {
    /** Its name within a sentence, such as "radiation pressure". */
    String phrase();

    Set<DataNeed> needs();

    /** Makes the term that one run evaluates. */
    Force force(ForceContext context);

    /** Why it differs from one revolution to the next on an orbit of this period; empty if it changes only over months. */
    default Optional<Irregularity> irregularity(Center center, double periodS) {
        return Optional.of(new Irregularity(phrase(), Irregularity.Severity.USUAL));
    }

    /** Whether it keeps taking energy out of the orbit, as no conservative force does. */
    default boolean dissipative() {
        return false;
    }

    /** The bodies whose attraction it is. Reaching the surface of one ends the motion. */
    default List<Body> bodies() {
        return List.of();
    }

    /** The same force on an object whose mass has been divided by {@code ratio}. */
    default Perturbation lightened(double ratio) {
        return this;
    }

    /** The share of the object's mass at time zero that it spends in each second. */
    default double massLossRate() {
        return 0;
    }
}
