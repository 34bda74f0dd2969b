package dev.apsis.engine.method.closedform;

import dev.apsis.engine.method.Driver;
import dev.apsis.engine.method.Ending;
import dev.apsis.engine.method.Method;
import dev.apsis.engine.method.Motion;
import dev.apsis.engine.method.Option;
import dev.apsis.engine.method.Outcome;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Run;
import dev.apsis.engine.method.Stretch;
import dev.apsis.engine.method.Trajectory;
import java.util.List;
import java.util.Map;

/** Reads a {@link Motion} as a trajectory, so that it has rows, events and a stop altitude as any method's does. */
public record ClosedFormMethod(String name, Motion motion) implements Method {
    /** The motion is read in steps of this many radians, which is about what a search for events takes at once. */
    private static final double STEP_RADIANS = 0.45;

    @Override
    public String scope() {
        return "Follows mean elements with the theory that they were fitted for.";
    }

    @Override
    public String paper() {
        return "Vallado, Crawford, Hujsak and Kelso (2006), Revisiting Spacetrack Report #3";
    }

    @Override
    public List<Option> options() {
        return List.of();
    }

    @Override
    public Outcome propagate(Run run) {
        Problem problem = run.problem();
        Reading path = new Reading(problem.mu(), problem.environment().origin());
        Driver driver = new Driver(run, Driver.forces(run), run.monitor());
        Ending ending = driver.run(path, run.output());
        return new Outcome(
                ending, path.evaluations, driver.outcome(ending, Map.of()).steps(), Map.of(), List.of(), null);
    }

    private final class Reading implements Trajectory {
        private final double mu;
        private final double origin;
        private final double[] last = new double[POINT];
        private double start;
        private double end;
        private long evaluations;

        Reading(double mu, double origin) {
            this.mu = mu;
            this.origin = origin;
        }

        @Override
        public void begin(double[] state) {
            System.arraycopy(state, 0, last, 0, TIME);
        }

        @Override
        public void advance(double endTime) {
            double step = STEP_RADIANS / Stretch.turnRate(mu, last);
            start = end;
            end = Math.abs(endTime - start) <= step ? endTime : start + Math.copySign(step, endTime);
            read(end, last);
        }

        @Override
        public double start() {
            return start;
        }

        @Override
        public double end() {
            return end;
        }

        @Override
        public void point(double s, double[] point) {
            if (s == last[TIME] && s != 0) {
                System.arraycopy(last, 0, point, 0, POINT);
            } else {
                read(s, point);
            }
        }

        @Override
        public void cut(double s, boolean remainderJumps) {
            end = s;
        }

        private void read(double s, double[] point) {
            evaluations++;
            motion.stateAt(origin + s, point);
            point[TIME] = s;
            point[RATE] = 1;
        }
    }
}
