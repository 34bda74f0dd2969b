package dev.apsis.engine.lifetime;

import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;

/**
 * The last of a descent to a low stop altitude, where drag balances weight. A light object sinks there for hours, and
 * the equations of motion are so stiff that a flight would take millions of steps. Its time is a quadrature instead.
 */
final class TerminalFall {
    /** Below this speed, in km/s, the fall lags its terminal speed by under 2%: the lag is v^2 / (4 g H). */
    private static final double SLOW_KM_S = 0.06;

    private static final double LAYER_KM = 1;

    /** The search for the slow part gives up here. Only a made-up atmosphere is thick enough so high. */
    private static final double HIGHEST_KM = 120;

    private final Problem problem;
    private final ForceModel air;

    TerminalFall(Problem problem) {
        this.problem = problem;
        this.air =
                new ForceModel(new SplitForces(problem.forces()).dragAlone(), problem.center(), problem.environment());
    }

    /** The altitude at which a flight can end: where the slow fall begins, or else the stop altitude. */
    double startKm(double t) {
        double altitude = problem.stopAltitudeKm();
        while (altitude < HIGHEST_KM && speed(t, new Vec3(Center.EARTH.radiusKm() + altitude, 0, 0)) < SLOW_KM_S) {
            altitude += LAYER_KM;
        }
        return altitude;
    }

    /** When an object that falls straight down from here reaches the stop altitude. */
    double endOf(Waypoint.Flying from) {
        air.begin(from.seconds(), from.state().toArray(), true);
        double height = Math.max(0, air.altitude(0, from.state().toArray()) - problem.stopAltitudeKm());
        int layers = (int) Math.ceil(height / LAYER_KM);
        Vec3 top = from.state().position();
        double t = from.seconds();
        for (int layer = 0; layer < layers; layer++) {
            t += height / layers / speed(t, top.minus(top.unit().times((layer + 0.5) * height / layers)));
        }
        return t;
    }

    /** The terminal speed in km/s, from the drag on a fall at 1 km/s through the turning air. */
    private double speed(double t, Vec3 position) {
        Vec3 wind = new Vec3(0, 0, Constants.EARTH_RATE_RAD_S).cross(position);
        double[] state = new State(position, wind.minus(position.unit())).toArray();
        double[] drag = new double[3];
        air.begin(t, state, true);
        air.remainder(0, state, drag);
        return Math.sqrt(
                problem.mu() / position.dot(position) / Vec3.of(drag, 0).norm());
    }
}
