package dev.apsis.engine.method;

import dev.apsis.engine.numerics.DormandPrince853;
import dev.apsis.engine.numerics.Equations;
import dev.apsis.engine.numerics.Multistep;
import dev.apsis.engine.numerics.RungeKutta4;
import dev.apsis.engine.numerics.StepRule;
import dev.apsis.engine.numerics.Stepper;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The integrators that any {@link Formulation} can use, and the options that choose them. */
public enum Integrator {
    DOP853,
    RK4,
    MULTISTEP;

    public static final Option.Choice OPTION = new Option.Choice(
            "integrator",
            "Dormand-Prince 8(5,3), classical Runge-Kutta, or the high-order Adams-Cowell multistep method.",
            Arrays.stream(values()).map(Integrator::label).toList());
    public static final Option.Real STEP_S = new Option.Real("stepS", "A fixed step, in seconds.", 1e-6, 1e12);
    public static final Option.Whole STEPS =
            new Option.Whole("steps", "A fixed step, as the number of steps in the span.", 1, 1_000_000_000);

    /** The one that the options name, or the method's own choice. */
    public static Integrator of(Options options, Integrator otherwise) {
        return valueOf(options.get(OPTION, otherwise.label()).toUpperCase(Locale.ROOT));
    }

    /** The fixed step in seconds, or 0 if the options leave it free. */
    public static double fixedStep(Options options, double duration) {
        return options.has(STEPS) ? Math.abs(duration) / options.get(STEPS, 1) : options.get(STEP_S, 0);
    }

    /** The same options with a number of steps in this span given as their length, which suits any part of it. */
    public static Options inSeconds(Options options, double span) {
        if (!options.has(STEPS) || span == 0) {
            return options;
        }
        Map<String, Object> values = new TreeMap<>(options.values());
        values.remove(STEPS.name());
        values.put(STEP_S.name(), fixedStep(options, span));
        return new Options(values);
    }

    public static Optional<String> conflict(Options options) {
        return options.has(STEP_S) && options.has(STEPS)
                ? Optional.of("stepS and steps both fix the step. Give one of them.")
                : Optional.empty();
    }

    public static Optional<String> fixedError(Options options) {
        return options.has(STEP_S) || options.has(STEPS) ? Optional.of("the fixed step") : Optional.empty();
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Stepper stepper(Equations equations, StepRule rule) {
        return switch (this) {
            case DOP853 -> new DormandPrince853(equations, rule);
            case RK4 -> new RungeKutta4(equations, rule);
            case MULTISTEP -> new Multistep(equations, rule);
        };
    }
}
