package dev.apsis.engine.lifetime;

import dev.apsis.engine.orbit.State;

/** How far a descent has come. */
sealed interface Waypoint {
    /** From the epoch. */
    double seconds();

    /** In flight, at a known place on the orbit. */
    record Flying(double seconds, State state) implements Waypoint {}

    /** On a mean orbit, in the elements and the sense of {@link Equinoctial}. Nobody changes the array. */
    @SuppressWarnings("ArrayRecordComponent")
    record Averaged(double seconds, int sense, double[] elements) implements Waypoint {}

    /** At the stop altitude. */
    record Down(double seconds) implements Waypoint {}

    /** Gone for good: it has left the Earth, or struck the Moon. */
    record Lost(double seconds) implements Waypoint {}
}
