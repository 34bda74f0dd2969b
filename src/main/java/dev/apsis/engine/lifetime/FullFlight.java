package dev.apsis.engine.lifetime;

import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.method.Driver;
import dev.apsis.engine.method.Ending;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Outcome;
import dev.apsis.engine.method.Output;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Stepping;
import dev.apsis.engine.method.Termination;
import dev.apsis.engine.method.Tolerance;
import dev.apsis.engine.method.cowell.CowellEquations;
import dev.apsis.engine.numerics.StepRule;
import dev.apsis.engine.orbit.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Some revolutions flown by Cowell's method, with nothing averaged.
 *
 * @param samples evenly spaced in time after the start, as far as the flight came
 * @param last where it ended
 */
record FullFlight(
        List<Waypoint.Flying> samples, Waypoint.Flying last, Termination termination, long evaluations, long steps) {
    /** The tolerance shrinks as (1 - e)^2, since a long ellipse's energy is a small difference, but at most by this. */
    private static final double MOST_TIGHTENING = 1e-4;

    /** Flies the problem's state from one time to another or to the stop altitude, with a sample at each interval. */
    static FullFlight of(Problem problem, double from, double to, double interval, double tolerance, Monitor monitor) {
        double roundness = Math.max(0, 1 - problem.conic().eccentricity());
        StepRule rule = new StepRule(tolerance * Math.max(MOST_TIGHTENING, roundness * roundness), 0);
        ForceModel model = new ForceModel(problem.forces(), problem.center(), problem.environment());
        Stepping path = new Stepping(new CowellEquations(model), Integrator.MULTISTEP, rule, Tolerance.of(1));
        Samples samples = new Samples(from, interval, to);
        Driver driver = new Driver(problem, model, monitor);
        Driver.Leg leg = driver.follow(path, from, problem.initial().toArray(), to, samples, null);
        Termination termination = leg.termination() == null ? Termination.END : leg.termination();
        double end = termination == Termination.END ? to : from + leg.seconds();
        Outcome cost = driver.outcome(new Ending(termination, end, leg.state()), Map.of());
        return new FullFlight(
                samples.taken, new Waypoint.Flying(end, leg.state()), termination, cost.evaluations(), cost.steps());
    }

    private static final class Samples implements Output {
        private final List<Waypoint.Flying> taken = new ArrayList<>();
        private final double start;
        private final double interval;
        private final double end;

        Samples(double start, double interval, double end) {
            this.start = start;
            this.interval = interval;
            this.end = end;
        }

        @Override
        public double next() {
            double t = start + (taken.size() + 1) * interval;
            return t < end ? t : Double.NaN;
        }

        @Override
        public void accept(double[] state) {
            taken.add(new Waypoint.Flying(next(), State.of(state)));
        }
    }
}
