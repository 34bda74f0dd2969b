package dev.apsis.engine.method;

import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.force.Perturbation;
import dev.apsis.engine.orbit.Vec3;
import java.util.Locale;

/** Says where a run stood when no step was short enough, and what pulled on it most. Nothing in it is a guess. */
final class Stall {
    private Stall() {}

    static String describe(Problem problem, ForceModel forces, double[] point) {
        double r = Vec3.of(point, 0).norm();
        double speed = Vec3.of(point, 3).norm();
        String place = String.format(
                Locale.ROOT,
                "no step is short enough to meet the tolerance. The object is then %.6g km from the centre of the %s and"
                        + " moves at %.4g km/s",
                r,
                problem.center().title(),
                speed);
        Perturbation strongest = null;
        double most = problem.mu() / (r * r);
        for (Perturbation perturbation : problem.forces().perturbations()) {
            double pull = pull(problem, perturbation, forces.origin() + point[Trajectory.TIME], point);
            if (!(pull <= most)) {
                strongest = perturbation;
                most = pull;
            }
        }
        if (strongest == null) {
            return place + ". No force there is stronger than the "
                    + problem.center().title()
                    + "'s gravity, so the method's own variables are singular there, and another method may get through";
        }
        String cause = String.format(
                Locale.ROOT,
                ". The strongest force there is that of %s, at %.3g m/s^2",
                strongest.phrase(),
                1000 * most);
        return place
                + cause
                + (strongest.dissipative() && !problem.forward()
                        ? ". Followed backward through dense air, drag raises the speed without limit"
                        : "");
    }

    private static double pull(Problem problem, Perturbation perturbation, double t, double[] state) {
        Forces alone = Forces.of(new Gravity.PointMass(problem.mu())).with(perturbation);
        ForceModel model = new ForceModel(alone, problem.center(), problem.environment());
        double[] a = new double[3];
        model.begin(t, state, problem.forward());
        model.perturbation(0, state, a);
        return Vec3.of(a, 0).norm();
    }
}
