package dev.apsis.engine.method.ks;

import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.force.ZonalField;
import dev.apsis.engine.method.Driver;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import dev.apsis.engine.method.Option;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.method.Outcome;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Run;
import dev.apsis.engine.method.Sensitivity;
import dev.apsis.engine.method.Stepping;
import dev.apsis.engine.method.Tolerance;
import dev.apsis.engine.numerics.StepRule;
import java.util.List;
import java.util.Optional;

/** The method of {@link KsEquations}. */
public final class KsMethod implements Method {
    private static final Option.Real STEP_DEG = new Option.Real(
            "stepDeg", "A fixed step in the generalised eccentric anomaly, in degrees. The paper's is 1.", 1e-4, 90);

    /** The error allowed in one step of {@link KsEquations}. The factors are measured, as for the other methods. */
    public static double localTolerance(Sensitivity sensitivity, Tolerance tolerance, Integrator integrator) {
        double factor = switch (integrator) {
            case DOP853 -> 0.2;
            case RK4 -> 0.01;
            case MULTISTEP -> 0.2 * Math.max(0.05, sensitivity.nearest() / sensitivity.farthest());
        };
        double derived = factor * tolerance.km() / (sensitivity.farthest() * sensitivity.repeats());
        // The energy's weight grows with the span, and so does the weight of its rounding.
        double tightest = Math.max(1e-16, 2e-18 * sensitivity.drift() / sensitivity.farthest());
        return tolerance.local(derived, tightest, 1e-8);
    }

    @Override
    public String name() {
        return "ks";
    }

    @Override
    public String scope() {
        return "Ten slowly varying elements over the eccentric anomaly. It takes bound orbits with every force, and"
                + " gains most on eccentric and high ones.";
    }

    @Override
    public String paper() {
        return "Saritha Kumari and Xavier James Raj, Effectiveness of KS elements in satellite orbit prediction using"
                + " earth's gravity, drag and solar radiation pressure; after Stiefel and Scheifele (1971)";
    }

    @Override
    public List<Option> options() {
        return List.of(Integrator.OPTION, STEP_DEG);
    }

    @Override
    public Optional<String> refusal(Problem problem, Options options) {
        return obstacle(problem).map(reason -> "KS elements need a bound orbit, and this one " + reason + ".");
    }

    /** What keeps an orbit from having KS elements, as the end of a sentence about it. */
    public static Optional<String> obstacle(Problem problem) {
        double potential = ZonalField.of(problem.forces().gravity())
                .evaluate(problem.initial().toArray(), new double[3]);
        double beta = Math.min(problem.conic().beta(), problem.conic().beta() - 2 * potential);
        if (beta <= 0) {
            return Optional.of("is not");
        }
        // Time is then a small difference of terms that grow with the semi-major axis.
        if (problem.mu() / beta > 1e4 * Sensitivity.of(problem).farthest()) {
            return Optional.of("is bound but so near a parabola that the time element would lose its digits");
        }
        return Optional.empty();
    }

    @Override
    public boolean needsBoundOrbit(Options options) {
        return true;
    }

    @Override
    public Optional<String> fixedError(Options options) {
        return options.has(STEP_DEG) ? Optional.of("the fixed step") : Optional.empty();
    }

    @Override
    public Outcome propagate(Run run) {
        Options options = run.options();
        Integrator integrator = Integrator.of(options, options.has(STEP_DEG) ? Integrator.RK4 : Integrator.MULTISTEP);
        Sensitivity sensitivity = Sensitivity.of(run.problem());
        StepRule rule = new StepRule(
                localTolerance(sensitivity, run.tolerance(), integrator), Math.toRadians(options.get(STEP_DEG, 0)));
        ForceModel forces = Driver.forces(run);
        return Stepping.propagate(run, forces, new KsEquations(forces, sensitivity), integrator, rule);
    }
}
