package dev.apsis.engine.force;

/** One term of the perturbation. It belongs to one run, allocates nothing, and is smooth between the jumps it names. */
@FunctionalInterface
public interface Force {
    /** Adds the acceleration in km/s^2 to {@code a}, for the state x, y, z, vx, vy, vz at time t. */
    void add(double t, double[] state, double[] a);

    /** Whether the acceleration depends on the velocity. */
    default boolean readsVelocity() {
        return true;
    }

    /** As {@link #add}, where only the velocity differs from the last call's, so that costly work may be kept. */
    default void addAtSamePlace(double t, double[] state, double[] a) {
        add(t, state, a);
    }

    /**
     * Chooses the smooth piece that begins at or holds time t, in the given direction. Until the next call the force
     * evaluates that piece, even a little past its end.
     *
     * @return the time of the jump that ends the piece, strictly beyond t; infinite if there is none
     */
    default double enter(double t, boolean forward) {
        return forward ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
}
