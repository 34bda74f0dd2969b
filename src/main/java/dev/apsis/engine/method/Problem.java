package dev.apsis.engine.method;

import dev.apsis.engine.force.Environment;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.State;

/**
 * An orbit to be followed.
 *
 * @param duration seconds; negative goes backward, and zero is allowed
 * @param stopAltitudeKm above the WGS84 ellipsoid; unused about the Sun, where the motion stops at the surface
 */
public record Problem(
        State initial, Center center, double duration, Forces forces, Environment environment, double stopAltitudeKm) {
    public double mu() {
        return forces.gravity().mu();
    }

    /** The osculating orbit at the epoch. */
    public Conic conic() {
        return new Conic(initial, mu());
    }

    public boolean forward() {
        return duration >= 0;
    }

    /** How many periods of the initial orbit the span holds: zero if it is unbound. */
    public double revolutions() {
        return Math.abs(duration) / conic().period();
    }

    /** The height above the centre's surface at which the motion stops. */
    public double floorAltitudeKm() {
        return center.hasGround() ? stopAltitudeKm : 0;
    }

    public Problem under(Forces others) {
        return new Problem(initial, center, duration, others, environment, stopAltitudeKm);
    }

    public Problem stoppingAt(double altitudeKm) {
        return new Problem(initial, center, duration, forces, environment, altitudeKm);
    }

    public Problem within(Environment other) {
        return new Problem(initial, center, duration, forces, other, stopAltitudeKm);
    }

    /** An arc of this motion, as a problem of its own whose times count from {@code start}. */
    public Problem arc(double start, State state, double end, Forces acting) {
        return new Problem(state, center, end - start, acting, environment.from(start), stopAltitudeKm);
    }

    public Problem startingAt(State state) {
        return new Problem(state, center, duration, forces, environment, stopAltitudeKm);
    }

    public Problem lasting(double seconds) {
        return new Problem(initial, center, seconds, forces, environment, stopAltitudeKm);
    }
}
