package dev.apsis.engine.accuracy;

import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.ZonalField;
import dev.apsis.engine.method.Method;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Sensitivity;

/** The least error that may be claimed: what rounding and the environment's tables leave. */
public final class ErrorFloor {
    private static final double EPSILON = Math.ulp(1.0) / 2;
    /** The worst error of the tabulated Earth rotation, in radians. */
    private static final double POLE_ERROR = 1e-11;
    /** What the tables of the Sun, the Moon and the density can add, in km. */
    private static final double TABLES_KM = 1e-7;

    private ErrorFloor() {}

    /** The floor of one method, which adds the rounding that it makes the same way in every revolution. */
    static double km(Problem problem, Method method, Options options) {
        Sensitivity sensitivity = Sensitivity.of(problem);
        double roundness = 0.1 + sensitivity.nearest() / sensitivity.farthest();
        double bias = EPSILON * method.roundingBias(options) * roundness * problem.revolutions();
        return km(problem) + bias * sensitivity.cartesian();
    }

    /** The floor of the best method. */
    public static double km(Problem problem) {
        Sensitivity sensitivity = Sensitivity.of(problem);
        Forces forces = problem.forces();
        double floor = rounding(problem) * sensitivity.cartesian();
        if (forces.gravity().turns()) {
            // A tilted pole changes the initial energy, and so the period.
            double r = problem.initial().position().norm();
            double oblateness = Math.abs(ZonalField.of(forces.gravity()).oblateness()) / (r * r);
            floor += POLE_ERROR * 2 * oblateness * sensitivity.farthest() / r * sensitivity.drift();
        }
        return floor + (forces.steady() ? 0 : TABLES_KM);
    }

    /** The relative error that rounding leaves in the state, as it walks at random over the revolutions. */
    static double rounding(Problem problem) {
        return EPSILON * (2 + 0.5 * Math.sqrt(problem.revolutions()));
    }
}
