package dev.apsis.engine.mission;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.Warning;
import dev.apsis.engine.event.Detector;
import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.method.Ending;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.method.Outcome;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Run;
import dev.apsis.engine.method.Sensitivity;
import dev.apsis.engine.method.Termination;
import dev.apsis.engine.method.Tolerance;
import dev.apsis.engine.method.descent.Descent;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One run of a mission. It goes from the epoch to the span's start, and then through the span, in arcs that end wherever
 * a manoeuvre begins or ends. A span that holds the epoch starts again there from the given state.
 *
 * <p>The states at the arcs' ends are served here, and those inside an arc by its method.
 */
public final class ArcSequence {
    private final Mission mission;
    private final Problem problem;
    private final Method method;
    private final Options options;
    private final Tolerance tolerance;
    private final MissionOutput output;
    private final Monitor monitor;
    private final Schedule schedule;
    private final EventFinder finder;
    private final @Nullable TransitionMatrix matrix;
    private final ArcOutcomes outcomes = new ArcOutcomes();
    private final List<Warning> warnings = new ArrayList<>();
    private final boolean maneuvering;

    /** The seconds that are to be flown in all, and those flown so far. */
    private final double whole;

    private double flown;
    private double t;
    private double[] state;
    private @Nullable Ending ending;

    /** Counts the stretches between manoeuvres. A restart that no manoeuvre caused does not begin a new one. */
    private int segment;

    private boolean segmentOpen;

    /** Whether the last arc ended where a descent may begin. */
    private boolean low;

    /** What a run gives, besides its output. */
    public record Flight(Outcome outcome, MissionSummary summary) {}

    public ArcSequence(
            Mission mission,
            Method method,
            Options options,
            Tolerance tolerance,
            RunRole role,
            MissionOutput output,
            Monitor monitor) {
        this.mission = mission;
        this.problem = mission.problem();
        this.method = method;
        this.tolerance = tolerance;
        this.output = output;
        this.monitor = monitor;
        schedule = new Schedule(mission);
        finder = new EventFinder(mission, role, tolerance, output);
        matrix = role.kept() && mission.transition() != Transition.NONE ? new TransitionMatrix(problem.mu()) : null;
        maneuvering = !mission.propulsion().maneuvers().isEmpty();
        whole = Math.abs(mission.flownUntil(mission.end()).duration());
        state = problem.initial().toArray();
        boolean severalArcs = maneuvering || mission.start() != 0;
        double span = mission.end() == mission.start() ? whole : mission.end() - mission.start();
        this.options = severalArcs ? Integrator.inSeconds(options, span) : options;
    }

    public Flight fly() {
        goTo(mission.start(), false);
        if (ending != null) {
            cutSpan(ending);
        }
        if (ending == null && t * mission.end() < 0) {
            goTo(0, true);
            returnToEpoch();
        }
        goTo(mission.end(), true);
        Ending last = ending == null ? arrive() : ending;
        output.finish(t, row());
        closeSegment();
        warnings.addAll(finder.warnings());
        warnings.addAll(schedule.warnings());
        List<PerformedManeuver> performed = schedule.performed();
        MissionSummary summary = new MissionSummary(
                finder.counts(),
                performed,
                mission.propulsion().massKg() == null ? null : schedule.mass(),
                performed.stream().mapToDouble(PerformedManeuver::deltaVMS).sum(),
                matrix == null ? null : matrix.matrix());
        return new Flight(outcomes.total(last, warnings), summary);
    }

    /** The motion ended on its way to the span. What lies between that end and the span's own can still be given. */
    private void cutSpan(Ending early) {
        boolean rest = direction() * mission.start() < 0 && direction() * (mission.end() - t) > 0;
        warnings.add(new Warning(
                "span-cut",
                String.format(
                        Locale.ROOT,
                        "On the way to the span's start, the orbit reaches %s at %.3f s from the epoch. %s",
                        early.impactBody() == null
                                ? "the stop altitude"
                                : early.impactBody().label(),
                        t,
                        rest ? "The rows begin there." : "That last state is the only row.")));
        if (rest) {
            ending = null;
            output.cut(t, row());
        }
    }

    private void returnToEpoch() {
        if (ending == null) {
            state = problem.initial().toArray();
            schedule.returnToEpoch();
            if (matrix != null) {
                matrix.reset();
            }
        }
    }

    /** The span is over. A backward run undoes an impulse at its very end, so that it retraces a forward one. */
    private Ending arrive() {
        if (outcomes.arcs() == 0) {
            follow(t, true, true);
        }
        if (mission.forward()) {
            beginDue(true);
        } else {
            undoDue();
        }
        serveRows();
        return new Ending(Termination.END, t, State.of(state));
    }

    private void goTo(double target, boolean within) {
        boolean forward = target > t;
        while (ending == null && t != target) {
            if (forward || within) {
                beginDue(forward);
            }
            if (within) {
                serveRows();
            }
            if (!forward) {
                undoDue();
            }
            double change = schedule.nextChange(t, forward);
            follow(forward ? Math.min(target, change) : Math.max(target, change), forward, within);
        }
    }

    private void follow(double end, boolean forward, boolean within) {
        Maneuver.Burn burn = end == t ? null : schedule.firing(t, forward);
        if (burn != null) {
            schedule.require(burn, end - t);
        }
        Problem part = problem.arc(t, State.of(state), end, forces(burn));
        // A run with a fixed step is the user's own experiment, and keeps that step to the end.
        boolean mayDescend =
                Descent.possible(part) && method.fixedError(options).isEmpty();
        boolean pauses = mayDescend && !low && Descent.above(part);
        boolean descends = mayDescend && !pauses && Descent.begun(part);
        if (!descends && (maneuvering || t != 0)) {
            method.refusal(part, options).ifPresent(this::refuse);
        }
        Trigger.AtEvent awaited = forward ? schedule.awaited(t) : null;
        boolean observed = finder.begin(t, within, awaited) || matrix != null;
        Arc arc = new Arc(part, t, finder, matrix);
        if (within) {
            arc.serve(output, end - direction() * sameInstant(end), mission.transition() == Transition.ROWS);
            openSegment();
            if (maneuvering && awaited == null && end != t) {
                arc.addKnots(segment);
            }
        }
        Monitor share =
                whole == 0 ? monitor : monitor.part(flown / whole, Math.min(1, (flown + Math.abs(end - t)) / whole));
        Run run = new Run(
                pauses ? part.stoppingAt(Descent.BEGINS_KM) : part,
                options,
                descends ? tolerance : toleranceOf(part),
                arc,
                share,
                observed ? arc : null);
        Outcome outcome = descends ? Descent.propagate(run) : method.propagate(run);
        outcomes.add(outcome, t, within);
        Ending reached = outcome.ending();
        double from = t;
        t = reached.termination() == Termination.END ? end : from + reached.seconds();
        flown += Math.abs(t - from);
        state = reached.state().toArray();
        if (burn != null) {
            endBurn(burn, from, forward);
        } else if (!forward && schedule.firing(t, false) != null) {
            closeSegment();
        }
        Detector event = finder.triggered();
        if (event != null) {
            beginAwaited(event);
        }
        low = pauses && reached.termination() == Termination.ALTITUDE;
        boolean goesOn = reached.termination() == Termination.END || event != null || low;
        if (finder.stopped() || !goesOn) {
            ending = new Ending(reached.termination(), t, State.of(state), reached.impactBody());
        }
    }

    private void refuse(String reason) {
        throw new PropagationException(String.format(Locale.ROOT, "At %.3f s from the epoch: %s", t, reason));
    }

    /** An arc is held as tightly as it would be if its orbit were followed for the whole run. */
    private Tolerance toleranceOf(Problem part) {
        if (Math.abs(part.duration()) >= whole) {
            return tolerance;
        }
        Sensitivity own = Sensitivity.of(part);
        Sensitivity all = Sensitivity.of(part.lasting(Math.copySign(whole, part.duration())));
        double share = own.cartesian() * own.repeats() / (all.cartesian() * all.repeats());
        return new Tolerance(Math.min(1, share) * tolerance.km(), tolerance.slack());
    }

    private Forces forces(Maneuver.@Nullable Burn burn) {
        Forces coasting = problem.forces().lightened(schedule.lightening());
        return burn == null ? coasting : coasting.with(burn.from(schedule.mass()));
    }

    private void endBurn(Maneuver.Burn burn, double from, boolean forward) {
        schedule.fired(burn, from, t);
        if (forward && schedule.firing(t, true) == null) {
            closeSegment();
            double[] shift = matrix == null ? null : matrix.burnShift();
            if (matrix != null && shift != null) {
                matrix.drift(Vec3.ZERO, acceleration(burn).minus(acceleration(null)), shift);
                matrix.burnShift(null);
            }
        }
    }

    private void beginDue(boolean forward) {
        for (Maneuver due = schedule.beginDue(t); due != null; due = schedule.beginDue(t)) {
            finder.forget();
            if (forward) {
                closeSegment();
            }
            if (due instanceof Maneuver.Impulse impulse) {
                jump(before -> Impulses.apply(impulse, before));
            }
        }
    }

    private void undoDue() {
        for (Maneuver due = schedule.undoDue(t); due != null; due = schedule.undoDue(t)) {
            closeSegment();
            if (due instanceof Maneuver.Impulse impulse) {
                jump(after -> Impulses.undo(impulse, after));
            }
        }
    }

    /** A neighbouring orbit meets the event at another time: it is followed to there, changed, and followed back. */
    private void beginAwaited(Detector event) {
        closeSegment();
        double[] shift = {};
        if (matrix != null) {
            Vec3 before = acceleration(null);
            shift = matrix.timeShift(event::value, t, state, before);
            matrix.drift(Vec3.of(state, 3), before, shift);
        }
        Maneuver maneuver = schedule.beginAwaited(t);
        if (maneuver instanceof Maneuver.Impulse impulse) {
            jump(before -> Impulses.apply(impulse, before));
        }
        if (matrix != null) {
            Maneuver.Burn burn = schedule.firing(t, true);
            matrix.drift(Vec3.of(state, 3).times(-1), acceleration(burn).times(-1), shift);
            matrix.burnShift(burn == null ? null : shift);
        }
    }

    private void jump(UnaryOperator<double[]> change) {
        if (matrix != null) {
            matrix.map(change, state);
        }
        state = change.apply(state);
    }

    /** The whole acceleration at the present state. */
    private Vec3 acceleration(Maneuver.@Nullable Burn burn) {
        ForceModel model = new ForceModel(
                forces(burn), problem.center(), problem.environment().from(t));
        double[] a = new double[3];
        model.begin(0, state, true);
        model.perturbation(0, state, a);
        Vec3 r = Vec3.of(state, 0);
        return Vec3.of(a, 0).minus(r.times(problem.mu() / Math.pow(r.norm(), 3)));
    }

    private void serveRows() {
        while (direction() * (output.next() - t) <= sameInstant(t)) {
            output.accept(row());
        }
    }

    /** A row that only rounding parts from a manoeuvre is at its instant. */
    private double sameInstant(double seconds) {
        return maneuvering ? Math.max(OutputTimes.RESOLUTION_S / 2, 4 * Math.ulp(seconds)) : 0;
    }

    private double[] row() {
        double[] row = Arrays.copyOf(state, MissionOutput.ROW_WITH_MATRIX);
        if (matrix != null) {
            System.arraycopy(matrix.matrix(), 0, row, 6, 36);
        }
        return row;
    }

    private void openSegment() {
        if (maneuvering && !segmentOpen) {
            segmentOpen = true;
            output.knot(segment, t, state);
        }
    }

    private void closeSegment() {
        if (segmentOpen) {
            segmentOpen = false;
            output.knot(segment++, t, state);
        }
    }

    private double direction() {
        return mission.forward() ? 1 : -1;
    }
}
