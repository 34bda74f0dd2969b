package dev.apsis.engine.method;

/** A motion that a theory gives in closed form, as SGP4 does. It serves one thread at a time. */
@FunctionalInterface
public interface Motion {
    /**
     * Writes x, y, z, vx, vy, vz at a time in seconds from the epoch.
     *
     * @throws dev.apsis.engine.PropagationException if the theory does not reach that time
     */
    void stateAt(double t, double[] state);
}
