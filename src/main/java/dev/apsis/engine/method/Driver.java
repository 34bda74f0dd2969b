package dev.apsis.engine.method;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.numerics.StepUnderflow;
import dev.apsis.engine.orbit.State;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs a trajectory, and does what is the same for all methods: boundaries, output, progress and cancellation. */
public final class Driver {
    private static final int TIME = Trajectory.TIME;

    // Progress is reported, and cancellation heard, once in so many.
    private static final int STEPS_PER_REPORT = 16;
    private static final int ROWS_PER_REPORT = 1024;

    /** A point whose squares add up to more than this has diverged. */
    private static final double DIVERGED = 1e100;

    private final Problem problem;
    private final ForceModel forces;
    private final Monitor monitor;
    private final @Nullable Observer observer;
    private final BoundarySearch boundaries;
    private final double[] sample = new double[Trajectory.POINT];

    private @Nullable Section section;
    private @Nullable Stretch paused;
    private long steps;
    private long edges;
    private long served;

    /** A surface at which an arc ends. */
    @FunctionalInterface
    public interface Section {
        /** The arc ends where this function of a trajectory's point falls from positive to zero. */
        double clearance(double[] point);
    }

    /**
     * Where an arc ended.
     *
     * @param termination null if it ended on the section
     * @param seconds from the start of the arc
     * @param s the trajectory's own variable, within its last step
     */
    public record Leg(
            @Nullable Termination termination,
            double seconds,
            double s,
            State state,
            @Nullable Body impactBody) {
        /** For an arc that did not end on the section. */
        public Ending ending() {
            return new Ending(Objects.requireNonNull(termination), seconds, state, impactBody);
        }
    }

    /** A driver for a whole run, which shows every step to the run's observer. */
    public Driver(Run run, ForceModel forces, Monitor monitor) {
        this(run.problem(), forces, monitor, run.observer());
    }

    /** A driver for arcs that nothing observes. */
    public Driver(Problem problem, ForceModel forces, Monitor monitor) {
        this(problem, forces, monitor, null);
    }

    private Driver(Problem problem, ForceModel forces, Monitor monitor, @Nullable Observer observer) {
        this.problem = problem;
        this.forces = forces;
        this.monitor = monitor;
        this.observer = observer;
        List<Boundary> all = new ArrayList<>(List.of(
                new Boundary.ShadowEdge(forces, 0), new Boundary.ShadowEdge(forces, 1), new Floor(problem, forces)));
        List<Body> bodies = problem.forces().thirdBodies();
        for (int i = 0; i < bodies.size(); i++) {
            all.add(new BodySurface(forces, bodies.get(i), i));
        }
        all.add(new WantedSection());
        this.boundaries = new BoundarySearch(forces.mu(), all);
    }

    /** The force model for a run: it leaves out what cannot matter at the run's tolerance. */
    public static ForceModel forces(Run run) {
        Problem problem = run.problem();
        double negligible = Sensitivity.of(problem).negligibleAcceleration(run.tolerance());
        return new ForceModel(problem.forces(), problem.center(), problem.environment(), negligible);
    }

    /** Follows the whole problem. */
    public Ending run(Trajectory path, Output output) {
        Leg leg = follow(path, 0, problem.initial().toArray(), problem.duration(), output, null);
        if (path instanceof Stepping stepping && problem.duration() != 0) {
            stepping.finish(leg.s());
        }
        return leg.ending();
    }

    /**
     * Follows one arc, until the first of its end, a surface that stops it and the section. Outputs up to there are
     * served.
     *
     * @param origin the arc's start, in the problem's time
     * @param end the arc's end, on either side of the origin
     */
    public Leg follow(
            Trajectory path, double origin, double[] state, double end, Output output, @Nullable Section wanted) {
        double span = end - origin;
        forces.begin(origin, state, span >= 0);
        path.begin(state);
        if (observer != null) {
            observer.begin(forces);
        }
        Stretch stretch = new Stretch(path, forces.mu(), state);
        while (output.next() == origin) {
            output.accept(stretch.last());
        }
        if (span == 0) {
            return new Leg(Termination.END, 0, 0, State.of(state), null);
        }
        section = wanted;
        return proceed(stretch, origin, span, output, false);
    }

    /**
     * Goes on with the arc that has just ended on a section, without restarting its integrator. Its origin and its end
     * stay the same, and the forces must have served no other arc since.
     */
    public Leg resume(double origin, double end, Output output, @Nullable Section wanted) {
        Stretch stretch = Objects.requireNonNull(paused);
        section = wanted;
        return proceed(
                stretch,
                origin,
                end - origin,
                output,
                stretch.end() != stretch.path().end());
    }

    private Leg proceed(Stretch stretch, double origin, double span, Output output, boolean midStep) {
        double direction = span < 0 ? -1 : 1;
        double[] last = stretch.last();
        boundaries.reset();
        for (boolean stepTaken = midStep; ; stepTaken = false) {
            if (stepTaken) {
                stretch.moveOn(stretch.end());
            } else {
                advance(stretch, origin, span);
            }
            double deadline = direction * Math.min(direction * span, direction * forces.nextJump());
            boolean due = direction * (last[TIME] - deadline) >= 0;
            if (due) {
                stretch.endAtTime(deadline);
            }
            Boundary boundary = boundaries.search(stretch);
            if (boundary != null && boundaries.foundAt() != stretch.end()) {
                stretch.endAt(boundaries.foundAt());
                due = false;
            }
            boolean stopped = observer != null && observer.see(stretch);
            serve(stretch, output, origin, direction);
            if (stopped) {
                return leg(stretch, Termination.EVENT, null);
            }
            if (boundary != null && boundary.action() != Boundary.Action.CROSS) {
                return endOn(stretch, boundary);
            }
            if (due && deadline == span) {
                return leg(stretch, Termination.END, null);
            }
            if (boundary != null || due) {
                cross(stretch, boundary, due);
            }
        }
    }

    /** The outcome of all the arcs followed so far. */
    public Outcome outcome(Ending ending, Map<String, Object> diagnostics) {
        Map<String, Object> all = new LinkedHashMap<>(diagnostics);
        if (forces.edges() > 0) {
            all.put("shadowEdges", edges);
        }
        return new Outcome(ending, forces.evaluations(), steps, all, List.of(), null);
    }

    private void advance(Stretch stretch, double origin, double span) {
        double[] last = stretch.last();
        double t = origin + last[TIME];
        if (steps++ % STEPS_PER_REPORT == 0) {
            report(t);
        }
        try {
            stretch.path().advance(span);
        } catch (StepUnderflow e) {
            throw failure(t, Stall.describe(problem, forces, last));
        }
        stretch.moveOn(stretch.path().start());
        double sum = 0;
        for (int i = 0; i <= TIME; i++) {
            sum += last[i] * last[i];
        }
        if (!(sum < DIVERGED)) {
            throw failure(t, "the integration diverged. If the step is fixed, shorten it");
        }
    }

    private PropagationException failure(double t, String cause) {
        return new PropagationException(String.format(
                Locale.ROOT,
                "At %.3f s from the epoch, %s.",
                problem.environment().origin() + t,
                cause));
    }

    /** Tells the monitor that the work has reached a time of the problem's. */
    public void report(double seconds) {
        monitor.progress(Math.max(0, Math.min(1, seconds / problem.duration())));
    }

    private Leg endOn(Stretch stretch, Boundary boundary) {
        if (boundary instanceof BodySurface surface) {
            return leg(stretch, Termination.IMPACT, surface.body());
        }
        if (boundary.action() == Boundary.Action.PAUSE) {
            paused = stretch;
            return leg(stretch, null, null);
        }
        return problem.center().hasGround()
                ? leg(stretch, Termination.ALTITUDE, null)
                : leg(stretch, Termination.IMPACT, Body.at(problem.center()));
    }

    private static Leg leg(Stretch stretch, @Nullable Termination termination, @Nullable Body impactBody) {
        return new Leg(termination, stretch.last()[TIME], stretch.end(), State.of(stretch.last()), impactBody);
    }

    private void cross(Stretch stretch, @Nullable Boundary boundary, boolean jump) {
        stretch.path().cut(stretch.end(), jump);
        if (jump) {
            forces.crossJump();
        }
        if (boundary instanceof Boundary.ShadowEdge shadow) {
            if (observer == null) {
                forces.crossEdge(shadow.edge());
            } else {
                observer.atEdge(stretch.last(), () -> forces.crossEdge(shadow.edge()));
            }
            edges++;
        }
        boundaries.reset();
    }

    private void serve(Stretch stretch, Output output, double origin, double direction) {
        double reached = stretch.last()[TIME];
        for (double t = output.next() - origin; direction * (t - reached) <= 0; t = output.next() - origin) {
            stretch.locate(t, sample);
            output.accept(sample);
            if (++served % ROWS_PER_REPORT == 0) {
                report(origin + t);
            }
        }
    }

    /** The section that the method has asked for, if any. */
    private final class WantedSection implements Boundary {
        @Override
        public Action action() {
            return Action.PAUSE;
        }

        @Override
        public double clearance(double[] point) {
            return Objects.requireNonNull(section).clearance(point);
        }

        @Override
        public boolean inReach(double[] a, double[] b) {
            return section != null;
        }
    }
}
