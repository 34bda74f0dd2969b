package dev.apsis.engine.method.multirevolution;

import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.method.Formulation;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Run;
import dev.apsis.engine.method.Sensitivity;
import dev.apsis.engine.method.Stepping;
import dev.apsis.engine.method.TimeFormulation;
import dev.apsis.engine.method.Tolerance;
import dev.apsis.engine.method.ks.KsEquations;
import dev.apsis.engine.method.ks.KsMethod;
import dev.apsis.engine.numerics.StepRule;
import java.util.function.ToDoubleFunction;

/** The integration within a revolution: a trajectory, and the work that the forces have done along it. */
final class ShortSteps {
    /** A revolution that starts afresh from its elements can take this many times the tolerance of one long arc. */
    private static final double DOP853_ROOM = 50;
    /** The same for an arc that only serves output. */
    private static final double DOP853_OUTPUT_ROOM = 4;

    /** Drag magnifies an error in the perigee's height, and the multistep integrator's is then too much noise. */
    private static final double DRAG_ROOM = 0.02;

    private final Integrator integrator;
    private final Stepping path;
    private final ToDoubleFunction<double[]> work;
    private final double[] y;

    private ShortSteps(
            Formulation equations,
            ToDoubleFunction<double[]> work,
            Integrator integrator,
            StepRule rule,
            Tolerance tolerance) {
        this.integrator = integrator;
        this.path = new Stepping(equations, integrator, rule, tolerance);
        this.work = work;
        this.y = new double[equations.size()];
    }

    /** Cartesian coordinates over time, as in the paper, with the fixed step if the options give one. */
    static ShortSteps cowell(Run run, ForceModel forces, Integrator integrator) {
        return new ShortSteps(
                new CowellWithWork(forces),
                y -> y[CowellWithWork.WORK],
                integrator,
                TimeFormulation.rule(run, integrator),
                run.tolerance());
    }

    /** KS elements, accurate enough for their errors to be summed over the whole span. */
    static ShortSteps forStrides(Run run, ForceModel forces, Integrator integrator) {
        Problem problem = run.problem();
        double room = integrator == Integrator.DOP853 ? DOP853_ROOM : 1;
        // The integrator's error is noise in d. Where strides are likely, it must not be what shortens them.
        if (Obstacles.of(problem).isEmpty() && problem.forces().dissipative()) {
            room = integrator == Integrator.DOP853 ? 1 : DRAG_ROOM;
        }
        return overSpan(problem.duration(), room, run, forces, integrator);
    }

    /** KS elements, for arcs of so many revolutions that only serve output, and hand no error on. */
    static ShortSteps forOutput(Run run, ForceModel forces, Integrator integrator, int revolutions) {
        double span = Math.copySign(
                revolutions * run.problem().conic().period(), run.problem().duration());
        return overSpan(span, integrator == Integrator.DOP853 ? DOP853_OUTPUT_ROOM : 0.5, run, forces, integrator);
    }

    private static ShortSteps overSpan(double span, double room, Run run, ForceModel forces, Integrator integrator) {
        if (run.options().has(Integrator.STEP_S)) {
            return cowell(run, forces, integrator);
        }
        Sensitivity sensitivity = Sensitivity.of(run.problem().lasting(span));
        Tolerance tolerance =
                new Tolerance(room * run.tolerance().km(), run.tolerance().slack());
        KsEquations equations = new KsEquations(forces, sensitivity);
        StepRule rule = new StepRule(KsMethod.localTolerance(sensitivity, tolerance, integrator), 0);
        return new ShortSteps(equations, equations::energyChange, integrator, rule, tolerance);
    }

    Integrator integrator() {
        return integrator;
    }

    Stepping path() {
        return path;
    }

    /** The change of the energy from the start of the arc to an s in its last step, km^2/s^2. */
    double work(double s) {
        path.variables(s, y);
        return work.applyAsDouble(y);
    }
}
