package dev.apsis.engine.method;

import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.numerics.StepRule;

/** What the formulations over time share: three coordinates with their rates, and the whole perturbation. */
public abstract class TimeFormulation implements Formulation {
    protected final ForceModel forces;
    protected final double mu;
    private final double[] zonal = new double[3];

    protected TimeFormulation(ForceModel forces) {
        this.forces = forces;
        this.mu = forces.mu();
    }

    /** Runs a whole problem. A fixed step means Runge-Kutta unless another integrator is named. */
    public final Outcome propagate(Run run) {
        boolean fixed = Integrator.fixedError(run.options()).isPresent();
        Integrator integrator = Integrator.of(run.options(), fixed ? Integrator.RK4 : Integrator.MULTISTEP);
        return Stepping.propagate(run, forces, this, integrator, rule(run, integrator));
    }

    /**
     * The rule for a run over time. Local errors add up over the revolutions, and each then drifts along the track.
     * Each integrator's factor is the measured ratio of its error estimates to the error that they lead to.
     */
    public static StepRule rule(Run run, Integrator integrator) {
        Sensitivity sensitivity = Sensitivity.of(run.problem());
        double factor = switch (integrator) {
            case DOP853 -> 2;
            case RK4 -> 0.02;
            // The errors that short waves cause largely cancel.
            case MULTISTEP -> rippled(run.problem(), 16) ? 2.5 : 0.5;
        };
        double derived = factor * run.tolerance().km() / (sensitivity.cartesian() * sensitivity.repeats());
        double tightest = integrator == Integrator.DOP853 ? 5e-17 : 1e-17;
        return new StepRule(
                run.tolerance().local(derived, tightest, 1e-9),
                Integrator.fixedStep(run.options(), run.problem().duration()));
    }

    /** Whether a gravity field of at least this order sets the step all round the orbit, which is low and round. */
    private static boolean rippled(Problem problem, int order) {
        return problem.forces().gravity().order() >= order
                && problem.conic().eccentricity() < 0.02
                && problem.conic().periapsisDistance() < 1.1 * problem.center().radiusKm();
    }

    /** Writes everything but the central point mass, with the remainder fresh or held. */
    protected final void perturbation(double t, double[] state, double[] held, boolean fresh, double[] a) {
        if (fresh) {
            forces.remainder(t, state, held);
        }
        forces.zonal(state, zonal);
        a[0] = held[0] + zonal[0];
        a[1] = held[1] + zonal[1];
        a[2] = held[2] + zonal[2];
        forces.addSunlight(t, state, a);
    }

    /** The size of an error, relative to the distance and to the speed or the circular speed. All are squares. */
    protected final double relative(double positionError, double r2, double velocityError, double v2) {
        return Math.sqrt(positionError / r2 + velocityError / Math.max(v2, mu / Math.sqrt(r2)));
    }

    /** The time in which the motion covers its distance from the centre, from the squares of distance and speed. */
    protected final double timeScale(double r2, double v2) {
        return Math.sqrt(r2 / Math.max(v2, mu / Math.sqrt(r2)));
    }

    @Override
    public final int size() {
        return 6;
    }

    @Override
    public final int secondOrder() {
        return 3;
    }

    @Override
    public final boolean rough() {
        return forces.rough();
    }

    @Override
    public final void freezeRough(boolean frozen) {
        forces.freezeRough(frozen);
    }
}
