package dev.apsis.engine.method.cylindrical;

import dev.apsis.engine.method.Driver;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import dev.apsis.engine.method.Option;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.method.Outcome;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Run;
import dev.apsis.engine.orbit.Vec3;
import java.util.List;
import java.util.Optional;

/** Sharaf and Selim's method: {@link CylindricalEquations}, integrated over time. */
public final class CylindricalMethod implements Method {
    private static final String ORBIT_NORMAL = "orbit-normal";
    private static final Option.Choice AXIS = new Option.Choice(
            "axis",
            "The cylinder's axis: the orbit's normal, renewed as the plane drifts, or the frame's z, as in the paper.",
            List.of(ORBIT_NORMAL, "z"));

    @Override
    public String name() {
        return "cylindrical";
    }

    @Override
    public String scope() {
        return "Cylindrical coordinates over time. It takes every orbit and every force, and gains most on nearly"
                + " circular orbits.";
    }

    @Override
    public String paper() {
        return "Sharaf and Selim (2011), Motion in cylindrical coordinates: applications to J2 gravity perturbed"
                + " trajectories of space dynamics";
    }

    @Override
    public List<Option> options() {
        return List.of(Integrator.OPTION, Integrator.STEP_S, Integrator.STEPS, AXIS);
    }

    @Override
    public Optional<String> conflict(Options options) {
        return Integrator.conflict(options);
    }

    @Override
    public Optional<String> refusal(Problem problem, Options options) {
        Vec3 r = problem.initial().position();
        if (!followsOrbit(options) && Math.hypot(r.x(), r.y()) < 1e-9 * r.norm()) {
            return Optional.of(
                    "The orbit starts on the z axis, where cylindrical coordinates are singular. Use axis orbit-normal.");
        }
        return Optional.empty();
    }

    @Override
    public Optional<String> fixedError(Options options) {
        return Integrator.fixedError(options);
    }

    @Override
    public double roundingBias(Options options) {
        return Integrator.of(options, Integrator.MULTISTEP) == Integrator.DOP853 ? 0.5 : 0;
    }

    @Override
    public Outcome propagate(Run run) {
        return new CylindricalEquations(
                        Driver.forces(run),
                        followsOrbit(run.options()),
                        run.problem().forces().steady(),
                        run.tolerance().km())
                .propagate(run);
    }

    private static boolean followsOrbit(Options options) {
        return options.get(AXIS, ORBIT_NORMAL).equals(ORBIT_NORMAL);
    }
}
