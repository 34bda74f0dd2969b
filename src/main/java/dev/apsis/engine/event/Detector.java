package dev.apsis.engine.event;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A smooth function of time and state that changes sign at an event. It belongs to one run. */
public interface Detector {
    /** Dimensionless, and at most of order one. The time is in seconds from the epoch. */
    double value(double t, double[] state);

    /**
     * How fast the geometry behind the function turns at the last point evaluated, in rad/s, where that can be faster
     * than the orbit itself. It is looked at some times in each radian.
     */
    default double turnRate() {
        return 0;
    }

    /** The kind of event at which the function rises through zero as time goes forward, or falls; null if none. */
    @Nullable
    String kind(boolean rising);

    /** Whether a root at the last point evaluated is an event. */
    default boolean counts() {
        return true;
    }

    /** What is reported of an event at the last point evaluated, in a fixed order. */
    default Map<String, Double> details() {
        return Map.of();
    }
}
