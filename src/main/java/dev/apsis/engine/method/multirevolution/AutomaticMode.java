package dev.apsis.engine.method.multirevolution;

import dev.apsis.engine.Warning;
import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.force.ZonalField;
import dev.apsis.engine.method.Driver;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Outcome;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Run;
import dev.apsis.engine.method.Tolerance;
import java.util.List;
import java.util.Map;

/**
 * Strides in slowly varying elements, with their length and order chosen from the tolerance. They grow from a single
 * revolution, so no starting table is needed, and a force that differs from one revolution to the next is seen before a
 * stride could sample it at one phase alone.
 */
final class AutomaticMode {
    private static final int POINTS = 12;
    /** In a span of fewer revolutions, restarts and output cost more than strides save. */
    private static final int FEWEST_REVOLUTIONS = 10;

    private static final int GROWTH = 3;
    private static final int LONGEST_STRIDE = 512;
    /**
     * The gap between predictor and corrector is the predictor's error. The corrector's is much smaller, and changes
     * sign as the orbit turns: this is the measured ratio of the gaps' sum to a tolerance that is three times the error.
     */
    private static final double GAPS_PER_ERROR = 12;
    /** A term with a period of hours or days is sampled at a few phases, and the corrector gains little on it. */
    private static final double ROUGH_GAPS_PER_ERROR = 4;

    /** Errors count as if a decaying orbit lived this many times longer, since its last fall magnifies them. */
    private static final double LIFE_MARGIN = 3;

    private final Problem problem;
    private final Tolerance tolerance;
    private final ForceModel forces;
    private final boolean smooth;
    private final int shortest;
    private final double longestSeconds;
    private final Decay decay;
    private final RevolutionSequence sequence;
    private SecularDrift drift;
    private Differences table = Differences.empty(POINTS);
    private int n = 1;
    private int singlesInARow;
    private int pause;
    /** Falls with each rejection and recovers slowly, where the terms left out keep proving larger than they looked. */
    private double caution = 1;

    private long rejections;
    private boolean nearFloor;

    AutomaticMode(Run run) {
        problem = run.problem();
        tolerance = run.tolerance();
        forces = Driver.forces(run);
        Integrator integrator = Integrator.of(run.options(), defaultIntegrator(run));
        // Restarting the multistep integrator costs about as much as a revolution.
        shortest = integrator == Integrator.MULTISTEP ? 3 : 2;
        smooth = Obstacles.none(problem);
        longestSeconds = tolerance.stepLimit(Obstacles.longestStride(problem));
        decay = new Decay(run, forces);
        drift = driftThrough(problem.initial().toArray());
        sequence = new RevolutionSequence(run, forces, drift.section(), ShortSteps.forStrides(run, forces, integrator));
    }

    /** Runge-Kutta's steps need the least work besides the forces, which decides where the forces cost little. */
    private static Integrator defaultIntegrator(Run run) {
        return run.problem().forces().steady() && !run.options().has(Integrator.STEP_S)
                ? Integrator.DOP853
                : Integrator.MULTISTEP;
    }

    Outcome run() {
        while (!sequence.ended()) {
            table = table.with(sequence.revolution(), sequence.d());
            decay.watch(drift.section(), sequence.f(), sequence.d());
            if (!drift.section().suits(sequence.state())) {
                drift = driftThrough(sequence.state());
                table = Differences.empty(POINTS);
                n = 1;
                sequence.changeTo(drift.section());
            } else if (!stride()) {
                n = 1;
                singlesInARow++;
                caution = Math.min(1, 1.1 * caution);
                sequence.single();
            }
        }
        return sequence.outcome("automatic", Map.of("rejections", rejections), warnings());
    }

    private SecularDrift driftThrough(double[] state) {
        double oblateness = ZonalField.of(problem.forces().gravity()).oblateness();
        return new SecularDrift(ElementSection.of(state, forces), oblateness, problem.forward() ? 1 : -1);
    }

    /** Takes the longest stride that the tolerance allows, and says whether there was one. */
    private boolean stride() {
        double period = Math.abs(sequence.d()[ElementSection.TIME]);
        double left = sequence.revolutionsLeft();
        // The run that checks grows faster and takes lower orders, so that it is worse even where growth is the limit.
        boolean checking = tolerance.checking();
        double growth = (checking ? GROWTH + 1.0 : GROWTH) * n;
        double limit = Math.min(Math.min(left, growth), tolerance.stepLimit(LONGEST_STRIDE));
        limit = Math.min(limit, longestSeconds / period);
        if (!(limit >= shortest) || singlesInARow < pause || sequence.covered() + left < FEWEST_REVOLUTIONS) {
            return false;
        }
        // A span that is far longer than the orbit's life must not tighten the strides.
        double horizon =
                Math.min(left, 1 + LIFE_MARGIN * decay.revolutionsToLive(drift.section(), sequence.f(), sequence.d()));
        ErrorNorm norm = new ErrorNorm(drift, sequence.f(), sequence.d(), decay.scaleHeight(), horizon, smooth);
        double allowance = allowance(period / (Math.abs(problem.duration()) - (left - horizon) * period));
        StrideChoice choice = StrideChoice.longest(table, norm, caution * allowance, (int) limit, checking);
        for (int m = choice.n(); m >= shortest; m /= 2) {
            if (attempt(m, choice.k(), norm, allowance * m)) {
                n = m;
                singlesInARow = 0;
                pause /= 2;
                caution = Math.min(1, 1.1 * caution);
                return true;
            }
            rejections++;
            caution = Math.max(0.03, 0.5 * caution);
        }
        if (choice.n() >= shortest) {
            // Rough forces let a stride look safe by chance. Each such failure costs a revolution and a restart.
            pause = Math.min(2 * pause + 2, 256);
            singlesInARow = 0;
        }
        return false;
    }

    /** The error in km allowed for a revolution that is this share of the motion: above rounding, and still linear. */
    private double allowance(double share) {
        double gapsPerError = smooth ? GAPS_PER_ERROR : ROUGH_GAPS_PER_ERROR;
        double a = drift.section().semiMajorAxis(sequence.f());
        return tolerance.local(gapsPerError * tolerance.km() * share, 1e-13 * a, Math.max(3e-3 * a * share, 1e-11 * a));
    }

    private boolean attempt(int m, int k, ErrorNorm norm, double allowed) {
        long j = sequence.revolution();
        double[] predictedChange = table.sum(j, m, k + 1);
        double[] predicted = Stride.plus(sequence.f(), predictedChange);
        double[] d = sequence.trial(predicted);
        if (d == null) {
            nearFloor = true;
            return false;
        }
        Differences extended = table.with(j + m, d);
        double[] correctedChange = extended.sum(j, m, k + 2);
        if (!(norm.size(Stride.minus(correctedChange, predictedChange)) <= allowed)) {
            return false;
        }
        Stride stride = new Stride(extended, k + 2, j, sequence.f(), m);
        if (!sequence.clears(stride)) {
            nearFloor = true;
            return false;
        }
        double[] corrected = Stride.plus(sequence.f(), correctedChange);
        sequence.take(stride, corrected, drift.move(d, predicted, corrected));
        return true;
    }

    private List<Warning> warnings() {
        if (1.5 * sequence.integrated() < sequence.covered()) {
            return List.of();
        }
        return List.of(Obstacles.noGain(problem, sequence.covered(), sequence.integrated(), nearFloor));
    }
}
