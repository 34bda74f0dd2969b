package dev.apsis.engine.method.multirevolution;

import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.method.Driver;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Output;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Run;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.State;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Serves the output that falls within a stride. A lone time is reached from the nearest section, in either direction,
 * and a run of close times by one arc through them all. No later state depends on these arcs, so they need only their
 * own accuracy and not that of the span. Where the forces are smooth and a stride holds many times, they all come from
 * {@link RevolutionShapes} instead.
 */
final class SkippedOutput {
    /** Where outputs are closer than this share of a period, one arc through them is cheaper than one for each. */
    private static final double DENSE = 0.5;
    /** Later times cannot be seen, so such arcs start at one revolution and grow to this many while the run lasts. */
    private static final int LONGEST_ARC = 64;

    private static final int ROWS_PER_REPORT = 1024;

    /** The share of the tolerance that a shape's series may use, and its interpolation as much again. */
    private static final double SHAPE_SHARE = 0.15;

    /** The first shapes cost more, while their degree is being found, so they are begun only for this many times. */
    private static final double FEWEST_TIMES = 100;

    /** A shape costs about as much as this many lone times; measured. */
    private static final double TIMES_PER_SHAPE = 4;

    /** A section's time in f is within this share of a revolution of its own. */
    private static final double SECTION_TIME_SHARE = 0.2;

    private final @Nullable RevolutionShapes shapes;
    private @Nullable Section shaped;

    private long served;

    private final Run run;
    private final ForceModel forces;
    private final Driver driver;
    private final ShortSteps lone;
    private final Output output;
    private final double direction;
    private final double[] state = new double[6];
    private @Nullable ShortSteps through;
    private double previous = Double.NaN;
    private int arcLength = 1;
    private long arcs;

    /** The driver must not stop at an altitude: the stride is known to clear it. */
    SkippedOutput(Run run, ForceModel forces, Driver driver, ShortSteps lone) {
        this.run = run;
        this.forces = forces;
        this.driver = driver;
        this.lone = lone;
        this.output = run.output();
        this.direction = run.problem().forward() ? 1 : -1;
        boolean smooth = Obstacles.none(run.problem())
                && !run.options().has(MultirevolutionMethod.STRIDE)
                && !run.options().has(Integrator.STEP_S);
        double toleranceKm =
                SHAPE_SHARE * run.tolerance().km() * run.tolerance().slack();
        this.shapes = smooth ? new RevolutionShapes(driver, lone, forces.mu(), toleranceKm) : null;
    }

    /** Serves all that is wanted before {@code until}, but for the end of the span, which gets the full accuracy. */
    void serve(Section section, Stride stride, double until) {
        Problem problem = run.problem();
        double lastInstant = Math.nextDown(Math.min(direction * until, direction * problem.duration()));

        boolean untried = shapes != null && stride.length() > 2;
        for (double t = output.next(); direction * t <= lastInstant; t = output.next()) {
            if (untried && !Double.isNaN(previous)) {
                untried = false;
                if (fromShapes(section, stride.rewound(), Math.abs(t - previous), lastInstant)) {
                    return;
                }
            }
            double origin = section.restore(stride.nearest(t), state);
            if (Double.isNaN(origin)) {
                throw ClassicMode.diverged(t);
            }
            double period = new Conic(State.of(state), problem.mu()).period();
            boolean dense = Math.abs(t - previous) < DENSE * period;
            arcs++;
            if (dense && direction * (t - origin) >= 0) {
                // It ends a little past a section, so that the next arc can start forward from there.
                double reach = Math.max(direction * t, direction * origin + (arcLength + 0.02) * period);
                double end = direction * Math.min(lastInstant, reach);
                driver.follow(through().path(), origin, state, end, new Remembering(), null);
                if (output.next() == t) {
                    throw ClassicMode.diverged(t);
                }
                arcLength = Math.min(4 * arcLength, LONGEST_ARC);
            } else {
                Driver.Leg leg = driver.follow(lone.path(), origin, state, t, Output.NONE, null);
                output.accept(leg.state().toArray());
                previous = t;
                arcLength = dense ? arcLength : 1;
            }
        }
    }

    long arcs() {
        return arcs + (shapes == null ? 0 : shapes.integrated());
    }

    /** Serves the rest of a stride from shapes, if times this far apart make that worth it and the shapes allow it. */
    private boolean fromShapes(Section section, Stride stride, double gap, double lastInstant) {
        RevolutionShapes table = Objects.requireNonNull(shapes);
        if (!section.equals(shaped)) {
            table.forget();
            shaped = section;
        }
        double times = (lastInstant - direction * output.next()) / gap;
        boolean many =
                Math.abs(run.problem().duration() - output.next()) > FEWEST_TIMES * gap || table.integrated() > 0;
        if (!many || !table.cover(section, stride, (int) (times / TIMES_PER_SHAPE))) {
            return false;
        }
        double period = (direction * lastInstant - stride.startTime()) / stride.length();
        double[] following = new double[6];
        double ends = Double.NaN;
        int entered = -2;
        for (double t = output.next(); direction * t <= lastInstant; t = output.next()) {
            while (entered < 0 || (direction * (t - ends) > 0 && entered < stride.length() - 1)) {
                double safelyBefore = direction
                        * Math.max(direction * (t - SECTION_TIME_SHARE * period), direction * stride.startTime());
                int revolution = Math.max(entered + 1, stride.before(safelyBefore));
                double begins = ends;
                if (revolution == entered + 1) {
                    stride.after(revolution);
                    System.arraycopy(following, 0, state, 0, 6);
                } else {
                    begins = section.restore(stride.after(revolution), state);
                }
                ends = section.restore(stride.following(), following);
                entered = revolution;
                if (direction * (t - ends) <= 0 || entered == stride.length() - 1) {
                    table.enter(state, begins, ends - begins);
                }
            }
            table.stateAt(t, state);
            output.accept(state);
            previous = t;
            if (++served % ROWS_PER_REPORT == 0) {
                driver.report(t);
            }
        }
        return true;
    }

    private ShortSteps through() {
        if (through == null) {
            through =
                    ShortSteps.forOutput(run, forces, Integrator.of(run.options(), Integrator.MULTISTEP), LONGEST_ARC);
        }
        return through;
    }

    /** Passes the output on, and notes the time last served. */
    private final class Remembering implements Output {
        @Override
        public double next() {
            return output.next();
        }

        @Override
        public void accept(double[] served) {
            previous = output.next();
            output.accept(served);
        }
    }
}
