package dev.apsis.engine.method.multirevolution;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.Warning;
import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.method.Driver;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Outcome;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Run;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The paper's scheme: Cartesian states at the descending node, a fixed stride n and order k, and a starting table of k
 * n + 1 revolutions. It has no error control. The paper says nothing of the end of the motion: the last stride is
 * shortened by the general sum, and the revolutions that near the stop altitude are all integrated.
 */
final class ClassicMode {
    /** Strides that err by this share of the distance or of the energy have lost the orbit. */
    private static final double DIVERGED = 0.02;

    private final Problem problem;
    private final int n;
    private final int k;
    private final boolean corrector;
    private final Coefficients coefficients;
    private final RevolutionSequence sequence;
    private Differences table;
    private double largestGap;

    ClassicMode(Run run, int n, int k, boolean corrector) {
        this.problem = run.problem();
        this.n = n;
        this.k = k;
        this.corrector = corrector;
        coefficients = new Coefficients(n, k);
        table = Differences.empty(k + 1);
        ForceModel forces = Driver.forces(run);
        ShortSteps steps = ShortSteps.cowell(run, forces, Integrator.of(run.options(), Integrator.MULTISTEP));
        sequence = new RevolutionSequence(run, forces, new CartesianNode(problem.mu()), steps);
    }

    static PropagationException diverged(double t) {
        return new PropagationException(String.format(
                Locale.ROOT,
                "At %.0f s from the epoch the strides have diverged. Lower the stride or the order, or leave both out"
                        + " for the automatic mode.",
                t));
    }

    Outcome run() {
        boolean striding = n > 1;
        while (!sequence.ended()) {
            if (sequence.revolution() % n == 0) {
                table = table.with(sequence.revolution(), sequence.d());
            }
            int m = (int) Math.min(n, sequence.revolutionsLeft());
            if (striding && table.size() > k && m > 1) {
                boolean taken = stride(m);
                striding = taken && m == n;
                if (taken) {
                    continue;
                }
            }
            striding &= table.size() <= k;
            sequence.single();
        }
        Map<String, Object> diagnostics = new LinkedHashMap<>();
        diagnostics.put("largestCorrectionKm", largestGap);
        return sequence.outcome("classic", diagnostics, warnings());
    }

    /** Says whether the stride was taken: it is not if it may meet the stop altitude. */
    private boolean stride(int m) {
        long j = sequence.revolution();
        double[] f = sequence.f();
        double[] predicted = Stride.plus(f, m == n ? coefficients.predict(table) : table.sum(j, m, k + 1));
        double[] d = sequence.trial(predicted);
        if (d == null) {
            return stopStriding(predicted, m);
        }
        Differences extended = table.with(j + m, d);
        double[] corrected = Stride.plus(f, m == n ? coefficients.correct(extended) : extended.sum(j, m, k + 1));
        double gap = Vec3.of(corrected, 0).minus(Vec3.of(predicted, 0)).norm();
        largestGap = Math.max(largestGap, gap);
        Stride stride = new Stride(corrector ? extended : table, k + 1, j, f, m);
        if (!sequence.clears(stride)) {
            return stopStriding(predicted, m);
        }
        d = corrector ? sequence.trial(corrected) : d;
        if (d == null) {
            return stopStriding(predicted, m);
        }
        sequence.take(stride, corrector ? corrected : predicted, d);
        return true;
    }

    /** A stride that has lost the orbit also falls to the ground, and that must not pass for a re-entry. */
    private boolean stopStriding(double[] predicted, int m) {
        double[] f = sequence.f();
        double expected = binding(f) + m * (binding(Stride.plus(f, sequence.d())) - binding(f));
        boolean plausible = Math.abs(binding(predicted) - expected) < DIVERGED * binding(f);
        if (!(plausible && largestGap < DIVERGED * Vec3.of(f, 0).norm())) {
            throw diverged(f[6]);
        }
        return false;
    }

    private double binding(double[] f) {
        return new Conic(State.of(f), problem.mu()).beta();
    }

    private List<Warning> warnings() {
        if (sequence.integrated() >= sequence.covered()) {
            return List.of(new Warning(
                    "no-stride-gain",
                    String.format(
                            Locale.ROOT,
                            "Nothing was gained: %d revolutions were integrated to cover %d. The starting table alone"
                                    + " takes %d, and each stride %s.",
                            sequence.integrated(),
                            sequence.covered(),
                            (long) k * n + 1,
                            corrector ? "two more" : "one more")));
        }
        List<String> obstacles = Obstacles.of(problem);
        if (obstacles.isEmpty()) {
            return List.of();
        }
        return List.of(new Warning(
                "stride-unchecked",
                "A fixed stride assumes that each revolution is much like the last, which is not so under "
                        + String.join(", and under ", obstacles)
                        + ". The error can reach thousands of kilometres. Leave out stride for the automatic mode."));
    }
}
