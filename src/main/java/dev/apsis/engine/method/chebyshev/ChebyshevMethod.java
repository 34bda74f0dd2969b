package dev.apsis.engine.method.chebyshev;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.Warning;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.force.Perturbation;
import dev.apsis.engine.method.Driver;
import dev.apsis.engine.method.Ending;
import dev.apsis.engine.method.Method;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Option;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.method.Outcome;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Run;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Chebyshev series about a conic, after Nacozy (1972): the converged solution of {@link PicardPath}, the approximation
 * of {@link FirstOrderTheory}, or the paper's whole scheme, in which the second starts the first ({@link Seeding}).
 */
public final class ChebyshevMethod implements Method {
    private static final String CONVERGED = "converged";
    private static final String CONIC = "conic";
    private static final String FIRST_ORDER = "first-order";
    private static final int THEORY_DEGREE = 16;

    private static final Option.Choice SOLUTION = new Option.Choice(
            "solution",
            "converged iterates to the accuracy asked for. first-order is the double series, an approximation that is"
                    + " built once for all revolutions and served at /jobs/{id}/series. It takes an ellipse about the"
                    + " Sun, and planets only.",
            List.of(CONVERGED, FIRST_ORDER));
    private static final Option.Choice START = new Option.Choice(
            "start",
            "Where the converged solution's iteration starts. first-order is the paper's scheme, which gives the same"
                    + " orbit more slowly and takes the same problems as the first-order solution.",
            List.of(CONIC, FIRST_ORDER));
    private static final Option.Whole DEGREE = new Option.Whole(
            "degree",
            "The degree of the series on each segment. By default it is chosen from the orbit and the forces.",
            6,
            64);

    @Override
    public String name() {
        return "chebyshev";
    }

    @Override
    public String scope() {
        return "Picard iteration on Chebyshev series about a conic. It takes every orbit and every force, and gains"
                + " most on comets and asteroids. Its first-order theory takes an ellipse about the Sun, and planets"
                + " only.";
    }

    @Override
    public String paper() {
        return "Nacozy (1972), in The Motion, Evolution of Orbits, and Origin of Comets (IAU Symposium 45)";
    }

    @Override
    public List<Option> options() {
        return List.of(SOLUTION, START, DEGREE);
    }

    @Override
    public Optional<String> conflict(Options options) {
        if (firstOrder(options) && seeded(options)) {
            return Optional.of("start chooses where the converged solution's iteration begins, and the first-order"
                    + " solution does not iterate. Leave out one of the two.");
        }
        return Optional.empty();
    }

    @Override
    public Optional<String> refusal(Problem problem, Options options) {
        if (!firstOrder(options) && !seeded(options)) {
            return Optional.empty();
        }
        return Optional.ofNullable(obstacle(problem))
                .map(obstacle -> "The first-order theory " + obstacle + ". Without the option "
                        + (seeded(options) ? START : SOLUTION).name() + ", chebyshev takes this problem as it is.");
    }

    @Override
    public Optional<String> fixedError(Options options) {
        return firstOrder(options) ? Optional.of("the first-order theory") : Optional.empty();
    }

    @Override
    public double roundingBias(Options options) {
        return 2.5;
    }

    @Override
    public Outcome propagate(Run run) {
        Optional<String> refusal = refusal(run.problem(), run.options());
        if (refusal.isPresent()) {
            throw new PropagationException(refusal.get());
        }
        if (firstOrder(run.options())) {
            return fromTheory(run);
        }
        int degree = run.options().get(DEGREE, Settings.ANY_DEGREE);
        return converged(run, Settings.of(run.problem(), run.tolerance(), degree));
    }

    static Outcome converged(Run run, Settings settings) {
        Problem problem = run.problem();
        Progress progress = new Progress(run.monitor());
        SeriesRefinement refinement = new SeriesRefinement(THEORY_DEGREE, progress::repeat);
        Seeding seeding = seeded(run.options()) ? new Seeding(problem, refinement) : null;
        PicardPath path = new PicardPath(problem, settings, seeding);
        Driver driver = new Driver(run, path.forces(), progress);
        Driver.Leg leg = driver.follow(path, 0, problem.initial().toArray(), problem.duration(), run.output(), null);
        Ending ending = leg.ending();
        Map<String, Object> diagnostics = path.finish(leg.s());
        if (seeding == null) {
            return driver.outcome(ending, diagnostics);
        }
        diagnostics.put("seededSegments", seeding.seededSegments());
        diagnostics.put("seriesRectifications", seeding.rectifications());
        diagnostics.put("seriesEvaluations", refinement.evaluations());
        Outcome outcome = driver.outcome(ending, diagnostics);
        List<Warning> warnings = new ArrayList<>(outcome.warnings());
        warnings.addAll(seeding.warnings());
        long evaluations = outcome.evaluations() + wholeEvaluations(refinement, problem);
        return new Outcome(ending, evaluations, outcome.steps(), outcome.diagnostics(), List.copyOf(warnings), null);
    }

    private static Outcome fromTheory(Run run) {
        Problem problem = run.problem();
        int degree = run.options().get(DEGREE, THEORY_DEGREE);
        SeriesRefinement refinement =
                new SeriesRefinement(degree, () -> run.monitor().progress(0));
        FirstOrderTheory theory;
        try {
            theory = refinement.theory(problem, 0, problem.initial());
        } catch (SeriesRefinement.Divergence e) {
            throw new PropagationException(
                    e.getMessage() + " Leave that planet out, or use the converged solution, which has no such limit.");
        }
        ForceModel forces = new ForceModel(problem.forces(), problem.center(), problem.environment());
        Driver driver = new Driver(run, forces, run.monitor());
        Ending ending = driver.run(new TheoryPath(theory), run.output());
        Map<String, Object> diagnostics = new LinkedHashMap<>();
        diagnostics.put("degree", degree);
        diagnostics.put("revolutions", Math.abs(ending.seconds()) / theory.period());
        diagnostics.put(
                "coefficients",
                theory.planets().stream().mapToLong(PlanetSeries::size).sum());
        Outcome outcome = driver.outcome(ending, diagnostics);
        return new Outcome(
                ending,
                wholeEvaluations(refinement, problem),
                outcome.steps(),
                outcome.diagnostics(),
                List.of(),
                theory.publish());
    }

    /** The series take one planet at a time, where an evaluation of the force model takes them all. */
    private static long wholeEvaluations(SeriesRefinement refinement, Problem problem) {
        return refinement.evaluations()
                / Math.max(1, problem.forces().thirdBodies().size());
    }

    /** What keeps the first-order theory from a problem. */
    private static @Nullable String obstacle(Problem problem) {
        Forces forces = problem.forces();
        if (!problem.center().shines()) {
            return "needs an orbit about the Sun";
        }
        if (!problem.conic().bound()) {
            return "needs an ellipse, and this orbit is not bound";
        }
        if (problem.conic().periapsisDistance() <= problem.center().radiusKm()) {
            return "needs a whole ellipse, and this one meets the Sun";
        }
        List<String> others = new ArrayList<>();
        if (!(forces.gravity() instanceof Gravity.PointMass)) {
            others.add("a gravity field");
        }
        if (forces.thirdBodies().contains(Body.MOON)) {
            others.add("the Moon (earth-moon stands for the pair)");
        }
        for (Perturbation force : forces.perturbations()) {
            if (force.bodies().isEmpty()) {
                others.add(force.phrase());
            }
        }
        return others.isEmpty()
                ? null
                : "takes planets only, so give forces with thirdBodies alone. These have "
                        + String.join(" and ", others);
    }

    private static boolean firstOrder(Options options) {
        return options.get(SOLUTION, CONVERGED).equals(FIRST_ORDER);
    }

    private static boolean seeded(Options options) {
        return options.get(START, CONIC).equals(FIRST_ORDER);
    }

    /** A monitor that can be told again what it last heard, so that it may cancel the building of a series. */
    private static final class Progress implements Monitor {
        private final Monitor monitor;
        private double last;

        Progress(Monitor monitor) {
            this.monitor = monitor;
        }

        @Override
        public void progress(double fraction) {
            last = fraction;
            repeat();
        }

        void repeat() {
            monitor.progress(last);
        }
    }
}
