package dev.apsis.engine.method.descent;

import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.method.Driver;
import dev.apsis.engine.method.Ending;
import dev.apsis.engine.method.Outcome;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Run;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.engine.orbit.Wgs84;
import java.util.Map;

/**
 * The end of a re-entry. No method's variables suit it, the density has its largest jumps there, and an error made
 * there has no revolutions left to grow in, so it is followed apart from the orbit, with a tolerance of its own.
 */
public final class Descent {
    /** It begins at this altitude, above the highest of the density's large jumps. */
    public static final double BEGINS_KM = 130;

    /** An object that is down there does not come round again unless its apogee is higher than this. */
    private static final double HIGHEST_APOGEE_KM = 200;

    /** One step may use this share of the tolerance, but no less than the rounding of a position allows, in km. */
    private static final double STEP_SHARE = 0.01;

    private static final double TIGHTEST_KM = 2e-11;
    private static final double LOOSEST_KM = 1e-5;

    private Descent() {}

    /** Whether a problem could end in one. */
    public static boolean possible(Problem problem) {
        return problem.duration() > 0 && problem.forces().dissipative() && problem.stopAltitudeKm() < BEGINS_KM;
    }

    /** Whether a problem starts higher than a descent begins. */
    public static boolean above(Problem problem) {
        return altitude(problem) > BEGINS_KM + 1;
    }

    /** Whether a problem that starts low is one, and not a dip of an orbit that goes on. */
    public static boolean begun(Problem problem) {
        Conic conic = problem.conic();
        double apogee = 2 * problem.mu() / conic.beta()
                - conic.periapsisDistance()
                - problem.center().radiusKm();
        return (conic.bound() && apogee < HIGHEST_APOGEE_KM) || conic.periapsisDistance() < Wgs84.POLAR_RADIUS_KM;
    }

    public static Outcome propagate(Run run) {
        Problem problem = run.problem();
        ForceModel forces = new ForceModel(problem.forces(), problem.center(), problem.environment());
        double toleranceKm = run.tolerance().local(STEP_SHARE * run.tolerance().km(), TIGHTEST_KM, LOOSEST_KM);
        Driver driver = new Driver(run, forces, run.monitor());
        Ending ending = driver.run(new DescentPath(forces, problem.forces(), toleranceKm), run.output());
        return driver.outcome(ending, Map.of("descentS", ending.seconds()));
    }

    private static double altitude(Problem problem) {
        Vec3 r = problem.initial().position();
        return Wgs84.altitude(Math.hypot(r.x(), r.y()), r.z());
    }
}
