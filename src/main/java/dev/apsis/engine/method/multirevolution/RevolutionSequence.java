package dev.apsis.engine.method.multirevolution;

import dev.apsis.engine.Warning;
import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.method.Driver;
import dev.apsis.engine.method.Ending;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Outcome;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Run;
import dev.apsis.engine.method.multirevolution.Revolutions.Crossing;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The advance along the sections, which both modes share. It stands at a revolution j whose f and d are known, and
 * moves on by one revolution or by a stride, serving the output on the way.
 */
final class RevolutionSequence {
    /** An arc is begun anew after this many revolutions, before its growing time costs d any digits. */
    private static final int LONGEST_ARC = 128;

    private final Problem problem;
    private final Monitor monitor;
    private final Integrator integrator;
    private final Driver driver;
    private final Driver sideDriver;
    private final Revolutions revolutions;
    private final SkippedOutput skipped;
    private final FloorGuard guard;
    private Section section;
    /** Whether the integrator stands at the end of revolution j, and can go on from there. */
    private boolean running = true;

    private int arcLength;
    private long j;
    private double[] f = {};
    private double[] d = {};
    private double[] next = {};
    private double[] state = {};
    private boolean trying;
    private double progress;
    private long covered;
    private long integrated;
    private long strides;
    private int longest = 1;

    /** Integrates from the epoch to the first section, which is revolution 0, and through that revolution. */
    RevolutionSequence(Run run, ForceModel forces, Section first, ShortSteps steps) {
        problem = run.problem();
        monitor = run.monitor();
        integrator = steps.integrator();
        section = first;
        Problem bottomless = new Problem(
                problem.initial(),
                problem.center(),
                problem.duration(),
                problem.forces(),
                problem.environment(),
                -problem.center().radiusKm() / 2);
        driver = new Driver(problem, forces, this::report);
        sideDriver = new Driver(bottomless, forces, this::report);
        boolean fixed = run.options().has(Integrator.STEP_S);
        ShortSteps side = ShortSteps.forOutput(
                run, forces, Integrator.of(run.options(), fixed ? integrator : Integrator.DOP853), 1);
        revolutions = new Revolutions(problem, forces, driver, run.output(), steps);
        skipped = new SkippedOutput(run, forces, sideDriver, side);
        guard = new FloorGuard(problem, sideDriver, side);
        open(revolutions.begin(first));
    }

    boolean ended() {
        return revolutions.ending() != null;
    }

    long revolution() {
        return j;
    }

    double[] f() {
        return f;
    }

    double[] d() {
        return d;
    }

    /** The state at the last section reached. */
    double[] state() {
        return state;
    }

    /** From the start of revolution j to the end of the span, at that revolution's period. */
    double revolutionsLeft() {
        return (problem.duration() - f[f.length - 1]) / d[d.length - 1];
    }

    long covered() {
        return covered;
    }

    long integrated() {
        return integrated;
    }

    /** Goes on to a section of another kind, and integrates one revolution from it. */
    void changeTo(Section other) {
        if (!running) {
            single();
        }
        if (running && !ended()) {
            section = other;
            covered++;
            integrated++;
            open(revolutions.changeTo(other));
        }
    }

    /** Moves on by one revolution, which is exact, or to the end of the motion if that comes first. */
    void single() {
        Crossing crossing = running && arcLength < LONGEST_ARC ? revolutions.goOn(section) : restart();
        if (crossing != null) {
            j++;
            f = next;
            d = crossing.d();
            next = crossing.f();
            state = crossing.state();
            arcLength++;
            covered++;
            integrated++;
        }
    }

    /** The d of the revolution that begins at {@code start}; null if it cannot be completed. */
    double @Nullable [] trial(double[] start) {
        running = false;
        integrated++;
        trying = true;
        double[] change = revolutions.trial(section, start);
        trying = false;
        return change;
    }

    /** Whether a stride from here is sure to stay above the stop altitude. */
    boolean clears(Stride stride) {
        trying = true;
        boolean clear = guard.clears(section, stride.rewound());
        trying = false;
        return clear;
    }

    /** Takes a stride, whose end has this f and this d. */
    void take(Stride stride, double[] end, double[] change) {
        state = new double[6];
        skipped.serve(section, stride, section.restore(end, state));
        report(Math.min(1, end[end.length - 1] / problem.duration()));
        j += stride.length();
        f = end;
        d = change;
        next = Stride.plus(end, change);
        covered += stride.length();
        strides++;
        longest = Math.max(longest, stride.length());
    }

    /** What the run has given, once it has ended. */
    Outcome outcome(String mode, Map<String, Object> particular, List<Warning> warnings) {
        Ending ending = Objects.requireNonNull(revolutions.ending());
        Map<String, Object> diagnostics = new LinkedHashMap<>();
        diagnostics.put("mode", mode);
        diagnostics.put("integrator", integrator.label());
        diagnostics.put("section", section.label());
        diagnostics.put("revolutionsCovered", covered);
        diagnostics.put("revolutionsIntegrated", integrated);
        diagnostics.put("strides", strides);
        diagnostics.put("longestStride", longest);
        diagnostics.putAll(particular);
        diagnostics.put("outputArcs", skipped.arcs());
        Outcome main = driver.outcome(ending, diagnostics);
        List<Warning> all = new ArrayList<>(main.warnings());
        all.addAll(warnings);
        long steps = main.steps() + sideDriver.outcome(ending, Map.of()).steps();
        return new Outcome(ending, main.evaluations(), steps, main.diagnostics(), List.copyOf(all), null);
    }

    private void open(@Nullable Crossing first) {
        if (first != null) {
            j = -1;
            next = first.f();
            arcLength = 0;
            single();
        }
    }

    private @Nullable Crossing restart() {
        double[] start = new double[6];
        double t = section.restore(next, start);
        if (Double.isNaN(t)) {
            if (!running) {
                throw ClassicMode.diverged(f[f.length - 1]);
            }
            return revolutions.goOn(section);
        }
        skipped.serve(section, new Stride(Differences.empty(1).with(j, d), 1, j, f, 1), t);
        if (Math.abs(t) >= Math.abs(problem.duration())) {
            // The span ends within revolution j, which has been seen to clear the stop altitude.
            revolutions.finish(t, start);
            return null;
        }
        running = true;
        arcLength = 0;
        return revolutions.restart(section, t, start);
    }

    /** Trials run ahead of the motion and output arcs behind it, so neither may move the progress. */
    private void report(double fraction) {
        progress = trying ? progress : Math.max(progress, fraction);
        monitor.progress(progress);
    }
}
