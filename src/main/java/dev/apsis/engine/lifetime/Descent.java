package dev.apsis.engine.lifetime;

import dev.apsis.engine.force.Forces;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Termination;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Wgs84;
import org.jspecify.annotations.Nullable;

/** One run in one environment. It averages wherever that holds, and flies the orbit in full wherever it does not. */
final class Descent {
    /** A flight lasts so many revolutions before averaging is tried again. Most orbits are down by then. */
    private static final int REVOLUTIONS_PER_FLIGHT = 24;

    /** A far orbit is looked at this often, since the Moon may change it altogether. */
    private static final double LONGEST_FLIGHT_S = 20 * Constants.DAY_S;

    /** Twice the radius of the Earth's Hill sphere, in km. Nothing comes back from there but by way of the Sun. */
    private static final double ESCAPED_KM = 3e6;

    /** A far orbit whose periapsis is this high, in km, is flown without the cost of drag. */
    private static final double AIRLESS_KM = 5000;

    /** A far orbit is flown for years on end, and so this much more tightly. */
    private static final double FAR_TIGHTENING = 0.01;

    /** This many samples, over a day or two revolutions, average out the tesseral harmonics. It is a prime. */
    private static final int TESSERAL_SAMPLES = 97;

    private final Problem problem;
    private final SplitForces forces;
    private final Resolution resolution;
    private final boolean averaging;
    private final DecayLog log;
    private final Monitor monitor;
    private final Effort effort;
    private @Nullable AveragedLeg leg;

    /** Without {@code averaging}, the whole descent is flown. */
    Descent(Problem problem, Resolution resolution, boolean averaging, DecayLog log, Effort effort, Monitor monitor) {
        this.problem = problem;
        this.forces = new SplitForces(problem.forces());
        this.resolution = resolution;
        this.averaging = averaging;
        this.log = log;
        this.effort = effort;
        this.monitor = monitor;
    }

    /** Goes on until a time, which it may pass by part of a revolution, or until the orbit is down or lost. */
    Waypoint follow(Waypoint from, double until) {
        Waypoint at = from;
        if (at instanceof Waypoint.Flying start) {
            addRow(start);
        }
        while (at.seconds() < until) {
            if (at instanceof Waypoint.Flying flying) {
                at = averageOrFly(flying, until);
            } else if (at instanceof Waypoint.Averaged mean) {
                Waypoint.Averaged reached = leg(mean.sense()).follow(mean, until, log, monitor);
                at = reached.seconds() < until ? fly(leg(mean.sense()).takeOff(reached), until) : reached;
            } else {
                break;
            }
        }
        return at;
    }

    /** If the mean orbit cannot take a single step, the flight goes on from its true state. */
    private Waypoint averageOrFly(Waypoint.Flying flying, double until) {
        if (!averaging || !hasMeanOrbit(flying.state())) {
            return fly(flying, until);
        }
        Waypoint.Averaged mean = withoutTesserals(flying, meanOf(flying));
        Waypoint.Averaged reached = leg(mean.sense()).follow(mean, until, log, monitor);
        if (reached.seconds() == mean.seconds()) {
            return fly(flying, until);
        }
        return reached.seconds() < until ? fly(leg(mean.sense()).takeOff(reached), until) : reached;
    }

    private Waypoint fly(Waypoint.Flying from, double until) {
        if (from.seconds() >= until) {
            return from;
        }
        Conic conic = new Conic(from.state(), problem.mu());
        boolean far = apoapsis(conic) > AveragedLeg.FARTHEST_KM;
        boolean airless = far && conic.periapsisDistance() > Center.EARTH.radiusKm() + AIRLESS_KM;
        Forces acting = airless ? forces.withoutDrag() : forces.all();
        double to =
                Math.min(until, from.seconds() + Math.min(LONGEST_FLIGHT_S, REVOLUTIONS_PER_FLIGHT * conic.period()));
        double tolerance = resolution.flightTolerance() * (far ? FAR_TIGHTENING : 1);
        TerminalFall fall = new TerminalFall(problem);
        Problem flown = variant(acting, from, fall.startKm(from.seconds()));
        FullFlight flight = FullFlight.of(flown, from.seconds(), to, conic.period(), tolerance, monitor);
        effort.evaluations += flight.evaluations();
        effort.steps += flight.steps();
        flight.samples().forEach(this::addRow);
        log.addDecay(airless ? 0 : 1);
        Waypoint.Flying last = flight.last();
        if (flight.termination() == Termination.ALTITUDE) {
            double down = fall.endOf(last);
            log.addReentry(down, problem.stopAltitudeKm(), apoapsis(new Conic(last.state(), problem.mu())));
            return new Waypoint.Down(down);
        }
        addRow(last);
        boolean lost = flight.termination() != Termination.END
                || last.state().position().norm() > ESCAPED_KM;
        return lost ? new Waypoint.Lost(last.seconds()) : last;
    }

    /**
     * The tesseral harmonics move the semi-major axis by hundreds of metres within a day, which is up to a percent of
     * the lifetime. A day is flown without drag, and its mean distance from the averaged motion corrects the elements.
     */
    private Waypoint.Averaged withoutTesserals(Waypoint.Flying from, Waypoint.Averaged mean) {
        if (!forces.hasTesserals()) {
            return mean;
        }
        double span = Math.max(Constants.SIDEREAL_DAY_S, 2 * new Conic(from.state(), problem.mu()).period());
        double interval = span / (TESSERAL_SAMPLES + 1);
        FullFlight flight = FullFlight.of(
                variant(forces.withoutDrag(), from, 0),
                from.seconds(),
                from.seconds() + span,
                interval,
                resolution.flightTolerance(),
                monitor);
        effort.evaluations += flight.evaluations();
        effort.steps += flight.steps();
        AveragedLeg averaged = leg(mean.sense());
        double[] corrected = mean.elements().clone();
        for (Waypoint.Flying sample : flight.samples()) {
            Waypoint.Averaged flown = averaged.meanOf(sample.seconds(), sample.state());
            double[] expected = averaged.drifted(mean, flown.seconds());
            for (int i = 0; i < corrected.length; i++) {
                corrected[i] +=
                        (flown.elements()[i] - expected[i]) / flight.samples().size();
            }
        }
        return new Waypoint.Averaged(mean.seconds(), mean.sense(), corrected);
    }

    /** The mean apsides where there are any, and otherwise the osculating ones. */
    private void addRow(Waypoint.Flying at) {
        if (hasMeanOrbit(at.state())) {
            double[] x = meanOf(at).elements();
            log.addRow(at.seconds(), Equinoctial.periapsis(x), Equinoctial.apoapsis(x));
        } else {
            Conic conic = new Conic(at.state(), problem.mu());
            log.addRow(at.seconds(), conic.periapsisDistance(), apoapsis(conic));
        }
    }

    private Problem variant(Forces acting, Waypoint.Flying from, double stopAltitudeKm) {
        return new Problem(
                from.state(), problem.center(), problem.duration(), acting, problem.environment(), stopAltitudeKm);
    }

    private boolean hasMeanOrbit(State state) {
        Conic conic = new Conic(state, problem.mu());
        return conic.periapsisDistance() > Wgs84.POLAR_RADIUS_KM && apoapsis(conic) < AveragedLeg.FARTHEST_KM;
    }

    private Waypoint.Averaged meanOf(Waypoint.Flying at) {
        return leg(at.state().normal().z() < 0 ? -1 : 1).meanOf(at.seconds(), at.state());
    }

    private AveragedLeg leg(int sense) {
        AveragedLeg current = leg;
        if (current == null || current.sense() != sense) {
            current = new AveragedLeg(problem, sense, resolution, effort);
            leg = current;
        }
        return current;
    }

    private static double apoapsis(Conic conic) {
        return conic.bound() ? 2 * conic.mu() / conic.beta() - conic.periapsisDistance() : Double.POSITIVE_INFINITY;
    }
}
