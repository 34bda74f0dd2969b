package dev.apsis.engine.lifetime;

import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Wgs84;

/**
 * Follows the mean orbit for as long as it changes little in one revolution and stays clear of the stop altitude. Each
 * step drifts to its middle under the other forces and takes the whole step's drag there, which is Strang's splitting.
 */
final class AveragedLeg {
    /** Past this apoapsis, in km from the centre, the Moon moves too far in one revolution to be held still. */
    static final double FARTHEST_KM = 130_000;

    /** Late steps hold little of the lifetime, so their decay may grow up to this. */
    private static final double MOST_DECAY_PER_STEP = 0.25;

    /** A step is taken again if a storm makes its decay this many times what was allowed. */
    private static final double OVERRUN = 2;

    /** Drag grows by at most e to this power for each unit of decay, as it does while an ellipse becomes a circle. */
    private static final double DRAG_GROWTH = 3;

    /** The other forces may move the periapsis by this many scale heights in a step. */
    private static final double SCALE_HEIGHTS_PER_STEP = 0.25;

    /** Drag that would decay the orbit by less than this over the whole horizon is sampled sparsely. */
    private static final double SLIGHT_DECAY = 0.1;

    private static final double SPARSE_STEP_S = 40 * Constants.DAY_S;

    /** The real path stays within this many km of the mean periapsis, and a hundredth of the apoapsis's height more. */
    private static final double SHORT_PERIOD_BOUND_KM = 20;

    /** Near the stop altitude, the path is searched at this many longitudes. They find its lowest point to 50 m. */
    private static final int PATH_SAMPLES = 64;

    /** How much lower than the averaged path the real one may be, in km, without and with tesseral harmonics. */
    private static final double ZONAL_MARGIN_KM = 0.15;

    private static final double TESSERAL_MARGIN_KM = 1;

    /** The Sun's mean motion, in rad/s. */
    private static final double SOLAR_RATE = 2 * Math.PI / (365.25 * Constants.DAY_S);

    /** An orbit at least this eccentric is resonant while its apsides turn within this part of the Sun's rate. */
    static final double RESONANT_ECCENTRICITY = 0.25;

    private static final double RESONANCE_WIDTH = 0.1;

    private final Problem problem;
    private final Resolution resolution;
    private final int sense;
    private final Effort effort;
    private final Equinoctial point;
    private final ForceModel model;
    private final AveragedForces forces;
    private final MeanDrift drift;
    private final AveragedDrag drag;
    private final double margin;
    private final ShortPeriodSeries series = new ShortPeriodSeries();
    private final double[] osculating = new double[Equinoctial.SIZE];

    AveragedLeg(Problem problem, int sense, Resolution resolution, Effort effort) {
        SplitForces split = new SplitForces(problem.forces());
        this.problem = problem;
        this.resolution = resolution;
        this.sense = sense;
        this.effort = effort;
        point = new Equinoctial(problem.mu(), sense);
        model = new ForceModel(split.averaged(), problem.center(), problem.environment());
        forces = new AveragedForces(model, split.zonalDegree(), point);
        drift = new MeanDrift(forces, point, split.oblateness(), resolution);
        drag = new AveragedDrag(
                new ForceModel(split.dragAlone(), problem.center(), problem.environment()), forces, point);
        margin = split.hasTesserals() ? TESSERAL_MARGIN_KM : ZONAL_MARGIN_KM;
    }

    int sense() {
        return sense;
    }

    Waypoint.Averaged meanOf(double t, State state) {
        double[] x = new double[Equinoctial.SIZE];
        return new Waypoint.Averaged(forces.meanOf(t, state, x), sense, x);
    }

    /** The same orbit at another time, without drag. */
    double[] drifted(Waypoint.Averaged from, double to) {
        double[] x = from.elements().clone();
        drift.advance(x, from.seconds(), to);
        return x;
    }

    /** Goes on to a later time, or stops earlier where the orbit must be flown in full. */
    Waypoint.Averaged follow(Waypoint.Averaged from, double until, DecayLog log, Monitor monitor) {
        // The elements have drifted up to one time, and have had their drag up to another, half a step later.
        double drifted = from.seconds();
        double t = drifted;
        double[] x = drifted(from, t);
        long evaluated = drag.evaluations();
        // The first look finds the scale height, by which the second places its samples.
        drag.measure(x, t, 1, resolution.leastDensities());
        drag.measure(x, t, 1, resolution.leastDensities());
        while (t < until) {
            double length = Math.min(nextStep(x, drifted, t), until - t);
            if (!(length > 0)) {
                break;
            }
            while (true) {
                drift.advance(x, drifted, t + length / 2);
                drifted = t + length / 2;
                drag.measure(x, t, length, densities(length));
                if (drag.decayRate() * length <= OVERRUN * allowedDecay(t) || length < 1) {
                    break;
                }
                drag.forget();
                length /= OVERRUN;
            }
            double periapsis = Equinoctial.periapsis(x);
            double apoapsis = Equinoctial.apoapsis(x);
            drag.apply(x, drifted);
            log.addRow(drifted, (periapsis + Equinoctial.periapsis(x)) / 2, (apoapsis + Equinoctial.apoapsis(x)) / 2);
            log.addDecay(drag.decayRate() * length);
            log.addResonance(resonant(x) ? length : 0);
            t = length == until - t ? until : t + length;
            effort.steps++;
            double spent = Math.max(0, t) * drag.decayRate();
            monitor.progress(Math.max(t / problem.duration(), spent / (spent + 1)));
        }
        effort.evaluations += drag.evaluations() - evaluated;
        if (t == from.seconds()) {
            return from;
        }
        drift.advance(x, drifted, t);
        log.addRow(t, Equinoctial.periapsis(x), Equinoctial.apoapsis(x));
        return new Waypoint.Averaged(t, sense, x);
    }

    /** A state on a mean orbit. The place along the orbit has been lost by now, and the highest one is taken. */
    Waypoint.Flying takeOff(Waypoint.Averaged mean) {
        double[] x = mean.elements();
        forces.shortPeriods(mean.seconds(), x, series);
        int highest = 0;
        for (int j = 1; j < PATH_SAMPLES; j++) {
            highest = altitude(x, mean.seconds(), j) > altitude(x, mean.seconds(), highest) ? j : highest;
        }
        altitude(x, mean.seconds(), highest);
        return new Waypoint.Flying(mean.seconds() + point.delay(x, longitude(x, highest)), State.of(point.state));
    }

    /** The length of the step that starts at t, or zero if averaging has to end. */
    private double nextStep(double[] x, double drifted, double t) {
        double period = point.period(x);
        // Drag was last measured half a step ago, and has grown since with the decay in between.
        double decayRate = drag.decayRate() * Math.exp(DRAG_GROWTH * drag.decayRate() * (t - drifted));
        if (decayRate * period > resolution.decayPerRevolution() || Equinoctial.apoapsis(x) > FARTHEST_KM) {
            return 0;
        }
        // The ground falls away towards the poles, so the lowest altitude changes as the periapsis turns.
        double cos = Equinoctial.cosInclination(x);
        double flattening = (Wgs84.EQUATORIAL_RADIUS_KM - Wgs84.POLAR_RADIUS_KM) * (1 - cos * cos);
        double moving = drift.periapsisSpeed() + flattening * Math.abs(drift.argumentRate(x));
        double untilStop = (clearance(x, drifted) - margin) / (moving + drag.periapsisSpeed()) - (t - drifted);
        if (!(untilStop > 2 * period)) {
            return 0;
        }
        double forGeometry = slight() ? resolution.stepScale() * SPARSE_STEP_S : drift.longestStep(x);
        double forHeight =
                resolution.stepScale() * SCALE_HEIGHTS_PER_STEP * drag.scaleHeight() / drift.periapsisSpeed();
        double forDecay = allowedDecay(t) / decayRate;
        return Math.min(Math.min(untilStop / 2, forDecay), Math.min(forGeometry, Math.max(period, forHeight)));
    }

    /** Where a life holds thousands of steps, each can do with half the least number. */
    private double densities(double length) {
        double forWeather = resolution.densitiesPerDay() * length / Constants.DAY_S;
        double forDecay = resolution.densitiesPerDecay() * drag.decayRate() * length;
        double wanted = Math.max(resolution.leastDensities(), forWeather);
        return Math.max(resolution.leastDensities() / 2.0, Math.min(wanted, forDecay));
    }

    private boolean slight() {
        return drag.decayRate() * Math.max(problem.duration(), 2 * Math.PI / SOLAR_RATE) < SLIGHT_DECAY;
    }

    /** The error of a step goes as the square of its decay, and counts by its share of the lifetime. */
    private double allowedDecay(double t) {
        double elapsedOverLeft = Math.max(1, t * drag.decayRate());
        return Math.min(MOST_DECAY_PER_STEP, resolution.decayPerStep() * Math.sqrt(elapsedOverLeft));
    }

    /** How far the path stays above the stop altitude, in km; far above it, a lower bound. */
    private double clearance(double[] x, double t) {
        double wander = SHORT_PERIOD_BOUND_KM + (Equinoctial.apoapsis(x) - Center.EARTH.radiusKm()) / 100;
        double bound = Equinoctial.periapsis(x) - Center.EARTH.radiusKm() - wander - problem.stopAltitudeKm();
        if (bound > wander) {
            return bound;
        }
        forces.shortPeriods(t, x, series);
        double lowest = Double.POSITIVE_INFINITY;
        for (int j = 0; j < PATH_SAMPLES; j++) {
            lowest = Math.min(lowest, altitude(x, t, j));
        }
        return lowest - problem.stopAltitudeKm();
    }

    /** Moves to one of the path's samples, and returns its altitude. */
    private double altitude(double[] x, double t, int sample) {
        double longitude = longitude(x, sample);
        double cos = Math.cos(longitude);
        double sin = Math.sin(longitude);
        series.osculating(x, cos, sin, osculating);
        point.moveTo(osculating, cos, sin);
        return model.altitude(t, point.state);
    }

    private static double longitude(double[] x, int sample) {
        return Math.atan2(x[Equinoctial.G], x[Equinoctial.F]) + 2 * Math.PI * sample / PATH_SAMPLES;
    }

    /** The Sun then pulls the periapsis one way for as long as it lasts, rather than up and down twice a year. */
    private boolean resonant(double[] x) {
        double node = sense * drift.nodeRate(x);
        double argument = drift.argumentRate(x);
        // The Sun's tide has the arguments node + periapsis - Sun and node - periapsis - Sun, with these weights.
        double cos = sense * Equinoctial.cosInclination(x);
        double nearest = Math.min(
                cos > -0.5 ? Math.abs(node + argument - SOLAR_RATE) : Double.POSITIVE_INFINITY,
                cos < 0.5 ? Math.abs(node - argument - SOLAR_RATE) : Double.POSITIVE_INFINITY);
        return Equinoctial.eccentricity(x) > RESONANT_ECCENTRICITY && nearest < RESONANCE_WIDTH * SOLAR_RATE;
    }
}
