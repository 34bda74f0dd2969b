package dev.apsis.engine.method.multirevolution;

import dev.apsis.engine.Warning;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import dev.apsis.engine.method.Option;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.method.Outcome;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Run;
import dev.apsis.engine.method.cowell.CowellMethod;
import dev.apsis.engine.method.ks.KsMethod;
import dev.apsis.engine.orbit.Vec3;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Multirevolution steps (Velez, NASA TM X-55966, 1967). The orbit is sampled once in each revolution, at a fixed
 * section: f_j is the sample of revolution j, and integrating that revolution gives d_j = f_(j+1) - f_j. Where d varies
 * slowly, a polynomial through a few of its values is summed over the revolutions that are skipped.
 */
public final class MultirevolutionMethod implements Method {
    static final Option.Whole STRIDE = new Option.Whole(
            "stride",
            "Revolutions in each stride. Giving it selects the paper's mode, which has no error control.",
            1,
            10_000);
    static final Option.Whole ORDER = new Option.Whole(
            "order", "The highest difference that the paper's mode uses; 4 if not given. Needs stride.", 0, 16);
    static final Option.Flag CORRECTOR = new Option.Flag(
            "corrector",
            "Whether the paper's mode corrects each stride and integrates its revolution again; true if not given."
                    + " Needs stride.");

    /** Below this sine of the inclination, perturbations move the node freely or lift the orbit off the equator. */
    private static final double LEAST_TILT = 1e-5;

    /** Whether the automatic mode can be expected to skip enough revolutions to repay its start. */
    public static boolean likelyToStride(Problem problem) {
        Forces forces = problem.forces();
        boolean slowToStart = forces.dissipative() || !Obstacles.none(problem);
        return !forces.gravity().turns()
                && Obstacles.of(problem).isEmpty()
                && problem.conic().periapsisDistance() > problem.center().radiusKm() + problem.stopAltitudeKm()
                && problem.revolutions() >= Obstacles.FEWEST_REVOLUTIONS * (slowToStart ? 3 : 1);
    }

    /** Whether the forces are smooth enough for the rows within a stride to cost little. */
    public static boolean servesRowsFromShapes(Problem problem) {
        return Obstacles.none(problem);
    }

    @Override
    public String name() {
        return "multirevolution";
    }

    @Override
    public String scope() {
        return "Integrates one revolution in many and sums over the rest. It takes bound orbits with every force, and"
                + " gains over months and years where each revolution is much like the last: a zonal field, smooth"
                + " drag and the Sun.";
    }

    @Override
    public String paper() {
        return "Velez (1967), Numerical integration of orbits in multirevolution steps, NASA TM X-55966";
    }

    @Override
    public List<Option> options() {
        return List.of(STRIDE, ORDER, CORRECTOR, Integrator.OPTION, Integrator.STEP_S);
    }

    @Override
    public Optional<String> conflict(Options options) {
        if (!options.has(STRIDE) && (options.has(ORDER) || options.has(CORRECTOR))) {
            return Optional.of("order and corrector belong to the paper's mode. Give stride as well, or leave them out"
                    + " for the automatic mode.");
        }
        return Optional.empty();
    }

    @Override
    public Optional<String> refusal(Problem problem, Options options) {
        Optional<String> unbound = KsMethod.obstacle(problem);
        if (unbound.isPresent()) {
            return unbound.map(reason -> "Multirevolution steps need a bound orbit, and this one " + reason + ".");
        }
        Vec3 normal = problem.initial().normal();
        if (options.has(STRIDE) && Math.hypot(normal.x(), normal.y()) < LEAST_TILT) {
            return Optional.of("The paper's mode samples the orbit at its node, and an equatorial orbit has none."
                    + " Leave out stride for the automatic mode.");
        }
        return Optional.empty();
    }

    @Override
    public boolean needsBoundOrbit(Options options) {
        return true;
    }

    @Override
    public Optional<String> fixedError(Options options) {
        return options.has(STRIDE) ? Optional.of("the fixed stride") : Integrator.fixedError(options);
    }

    @Override
    public Outcome propagate(Run run) {
        Options options = run.options();
        if (run.observer() != null) {
            return everyRevolution(run);
        }
        if (!options.has(STRIDE)) {
            return new AutomaticMode(run).run();
        }
        return new ClassicMode(run, options.get(STRIDE, 1), options.get(ORDER, 4), options.get(CORRECTOR, true)).run();
    }

    /** An observer must see the whole motion, so the mode's short steps are all that is left of it. */
    private static Outcome everyRevolution(Run run) {
        boolean cartesian = run.options().has(STRIDE) || run.options().has(Integrator.STEP_S);
        Options named = run.options()
                .with(
                        Integrator.OPTION.name(),
                        Integrator.of(run.options(), Integrator.MULTISTEP).label());
        Outcome outcome = (cartesian ? new CowellMethod() : new KsMethod())
                .propagate(new Run(run.problem(), named, run.tolerance(), run.output(), run.monitor(), run.observer()));
        Map<String, Object> diagnostics = new LinkedHashMap<>();
        diagnostics.put("mode", run.options().has(STRIDE) ? "classic" : "automatic");
        diagnostics.put("strides", 0L);
        diagnostics.putAll(outcome.diagnostics());
        Warning noGain = new Warning(
                "no-stride-gain",
                "No revolution was skipped, because events and the transition matrix need every one. The accuracy is"
                        + " not affected.");
        return new Outcome(
                outcome.ending(), outcome.evaluations(), outcome.steps(), diagnostics, List.of(noGain), null);
    }
}
