package dev.apsis.engine.method.multirevolution;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.method.Driver;
import dev.apsis.engine.method.Ending;
import dev.apsis.engine.method.Output;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Termination;
import dev.apsis.engine.method.Trajectory;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.State;
import org.jspecify.annotations.Nullable;

/**
 * Integrates from one section to the next. An arc is either a trial, which may be thrown away, or part of the motion
 * itself, which serves output, may end the run, and can go on through the section without a restart.
 */
final class Revolutions {
    /** A trial that has met no section after this many periods never will. */
    private static final double LONGEST_TRIAL = 3;

    private final Problem problem;
    private final ForceModel forces;
    private final Driver driver;
    private final Output output;
    private final ShortSteps steps;
    private final double direction;
    private @Nullable Ending ending;
    // The arc that is under way: its start, and its last crossing, in time from that start.
    private double origin;
    private double energy;
    private double[] last = {};
    private double lastWork;

    /**
     * A section that was reached.
     *
     * @param d the change since the section before; empty if the arc did not begin on one
     */
    record Crossing(double[] f, double[] d, double[] state) {}

    Revolutions(Problem problem, ForceModel forces, Driver driver, Output output, ShortSteps steps) {
        this.problem = problem;
        this.forces = forces;
        this.driver = driver;
        this.output = output;
        this.steps = steps;
        this.direction = problem.forward() ? 1 : -1;
    }

    /** Where the motion ended, once one of the methods that follow it has returned null. */
    @Nullable
    Ending ending() {
        return ending;
    }

    /** Follows the motion from the epoch to its first section. */
    @Nullable
    Crossing begin(Section section) {
        double[] state = problem.initial().toArray();
        energy = energy(state);
        return arrive(section, driver.follow(steps.path(), 0, state, problem.duration(), output, toward(section)));
    }

    /** Follows the motion on from the last crossing, to a section of another kind. */
    @Nullable
    Crossing changeTo(Section section) {
        last = new double[0];
        return goOn(section);
    }

    /** Follows the motion on from the last crossing. Nothing else may have been integrated since. */
    @Nullable
    Crossing goOn(Section section) {
        return arrive(section, driver.resume(origin, problem.duration(), output, toward(section)));
    }

    /** Follows the motion from a state on the section, at time t. */
    @Nullable
    Crossing restart(Section section, double t, double[] state) {
        leave(section, t, state);
        return arrive(section, driver.follow(steps.path(), t, state, problem.duration(), output, around(section)));
    }

    /** Follows the motion from a state near the end of the span, on either side of it, to that end. */
    void finish(double t, double[] state) {
        origin = t;
        end(driver.follow(steps.path(), t, state, problem.duration(), output, null));
    }

    /** The d of the revolution that begins at f; null if f is no orbit, or the revolution cannot be completed. */
    double @Nullable [] trial(Section section, double[] f) {
        double[] state = new double[6];
        double t = section.restore(f, state);
        double end = t + direction * LONGEST_TRIAL * new Conic(State.of(state), forces.mu()).period();
        if (!Double.isFinite(end)) {
            return null;
        }
        leave(section, t, state);
        Driver.Leg leg;
        try {
            leg = driver.follow(steps.path(), t, state, end, Output.NONE, around(section));
        } catch (PropagationException e) {
            // A state that a stride only guessed at says nothing about the motion itself.
            return null;
        }
        return leg.termination() == null ? cross(section, leg).d() : null;
    }

    private void leave(Section section, double t, double[] state) {
        origin = t;
        energy = energy(state);
        last = section.sample(state, 0, energy);
        lastWork = 0;
    }

    private @Nullable Crossing arrive(Section section, Driver.Leg leg) {
        if (leg.termination() == null) {
            return cross(section, leg);
        }
        end(leg);
        return null;
    }

    private void end(Driver.Leg leg) {
        ending = leg.ending().at(leg.termination() == Termination.END ? problem.duration() : origin + leg.seconds());
    }

    private Crossing cross(Section section, Driver.Leg leg) {
        double[] state = leg.state().toArray();
        double work = steps.work(leg.s());
        // Times count from the start of the arc, so that d keeps its digits years after the epoch.
        double[] here = section.sample(state, leg.seconds(), energy + work);
        double[] d = last.length == 0 ? last : section.change(last, here, work - lastWork);
        last = here;
        lastWork = work;
        double[] f = here.clone();
        f[f.length - 1] += origin;
        return new Crossing(f, d, state);
    }

    private double energy(double[] state) {
        return forces.potential(state) - new Conic(State.of(state), forces.mu()).beta() / 2;
    }

    private Driver.Section toward(Section section) {
        return point -> direction * section.distance(point);
    }

    /** An arc that begins on the section may lie on either side of it by rounding, and must not end there. */
    private Driver.Section around(Section section) {
        return point -> point[Trajectory.TIME] == 0 ? -1 : direction * section.distance(point);
    }
}
