package dev.apsis.engine.method.multirevolution;

import dev.apsis.engine.force.ZonalField;
import dev.apsis.engine.method.Driver;
import dev.apsis.engine.method.Output;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Wgs84;

/**
 * Keeps a stride from skipping a revolution that meets the stop altitude. The revolutions at its ends do not show that:
 * a perigee can sink and rise again between them, or pass over the equator's bulge.
 */
final class FloorGuard {
    /** The stride is examined at the ends of this many equal parts. */
    private static final int PARTS = 4;
    /** The most by which the oblateness can take an orbit below its osculating perigee, with room to spare. */
    private static final double SHORT_PERIOD_KM = 40;
    /** The greatest curvature of the lowest altitude as the perigee turns, in km/rad^2, and its whole range. */
    private static final double CURVATURE = 100;

    private static final double RANGE_KM = 50;
    /** Covers the sampling of a revolution, and the tilt of the true pole, which is left out here. */
    private static final double MEASURED_KM = 0.3;

    private final Problem problem;
    private final Driver driver;
    private final ShortSteps steps;
    private final double oblateness;
    private final double floor;

    /** The driver must not stop at an altitude. */
    FloorGuard(Problem problem, Driver driver, ShortSteps steps) {
        this.problem = problem;
        this.driver = driver;
        this.steps = steps;
        this.oblateness = Math.abs(ZonalField.of(problem.forces().gravity()).oblateness());
        this.floor = problem.floorAltitudeKm();
    }

    /** Whether every revolution of the stride is sure to stay above the stop altitude. */
    boolean clears(Section section, Stride stride) {
        double[][] states = new double[PARTS + 1][6];
        double[] times = new double[PARTS + 1];
        double[] perigees = new double[PARTS + 1];
        double lowest = Double.POSITIVE_INFINITY;
        double bend = 0;
        for (int i = 0; i <= PARTS; i++) {
            times[i] = section.restore(stride.after(stride.length() * i / PARTS), states[i]);
            if (Double.isNaN(times[i])) {
                return false;
            }
            perigees[i] = conic(states[i]).periapsisDistance();
            lowest = Math.min(lowest, perigees[i]);
            bend = i < 2 ? 0 : Math.max(bend, perigees[i] - 2 * perigees[i - 1] + perigees[i - 2]);
        }
        lowest -= bend / 4;
        Conic orbit = conic(states[0]);
        double e = orbit.eccentricity();
        // Third bodies move the perigee of a long ellipse within each revolution.
        double shortPeriod = SHORT_PERIOD_KM + 0.003 * perigees[0] * e / (1 - e);
        if (lowest - shortPeriod - problem.center().radiusKm() > floor) {
            return true;
        }
        double p = perigees[0] * (1 + e);
        double turn = 6 * Math.PI * oblateness / (p * p) * stride.length();
        double dip = Math.min(perigees[0], perigees[PARTS]) - lowest + Math.min(RANGE_KM, CURVATURE * turn * turn / 8);
        double needed = floor + dip + MEASURED_KM;
        return lowestAltitude(times[PARTS], states[PARTS]) > needed && lowestAltitude(times[0], states[0]) > needed;
    }

    private double lowestAltitude(double t, double[] state) {
        Profile profile = new Profile(t, conic(state));
        driver.follow(steps.path(), t, state, profile.time(Profile.SAMPLES + 1), profile, null);
        return profile.lowest;
    }

    private Conic conic(double[] state) {
        return new Conic(State.of(state), problem.mu());
    }

    /** Samples one revolution evenly in the eccentric anomaly, and fits a parabola to each trough of the altitude. */
    private final class Profile implements Output {
        static final int SAMPLES = 96;

        private final double origin;
        private final double radian;
        private final double eCos;
        private final double eSin;
        private int index;
        private double before;
        private double last;
        double lowest = Double.POSITIVE_INFINITY;

        Profile(double origin, Conic conic) {
            State state = conic.state();
            this.origin = origin;
            radian = conic.period() / (2 * Math.PI);
            eCos = 1 - state.position().norm() * conic.beta() / conic.mu();
            eSin = state.position().dot(state.velocity()) * Math.sqrt(conic.beta()) / conic.mu();
        }

        /** Kepler's equation, from the start of the revolution. */
        double time(int sample) {
            double x = (problem.forward() ? 2 : -2) * Math.PI * sample / SAMPLES;
            return origin + radian * (x - eCos * Math.sin(x) + eSin * (1 - Math.cos(x)));
        }

        @Override
        public double next() {
            return index > SAMPLES + 1 ? Double.NaN : time(index);
        }

        @Override
        public void accept(double[] state) {
            double rho = Math.sqrt(state[0] * state[0] + state[1] * state[1]);
            double height = problem.center().hasGround()
                    ? Wgs84.altitude(rho, state[2])
                    : Math.sqrt(rho * rho + state[2] * state[2])
                            - problem.center().radiusKm();
            lowest = Math.min(lowest, height);
            if (index >= 2 && last < before && last <= height) {
                double slope = (height - before) / 2;
                lowest = Math.min(lowest, last - slope * slope / (2 * (before - 2 * last + height)));
            }
            before = last;
            last = height;
            index++;
        }
    }
}
