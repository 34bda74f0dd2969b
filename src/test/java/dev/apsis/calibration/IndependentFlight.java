package dev.apsis.calibration;

import java.util.Arrays;
import java.util.List;

/**
 * The judge of close passes: a small body among point masses, followed with no code of the engine's or Orekit's.
 *
 * <p>It also avoids their conventions. It has no calendar, no time scales and no tables: its epoch is a count of TDB
 * seconds into JPL's file, whose series it sums at every stage. About the Sun it counts TDB, the file's own argument.
 * About the Earth it counts TT, and finds TDB - TT by integrating the Earth's speed and potential from the same file
 * (IAU 2006 Resolution B3), where the others use fitted series. Steps follow the time of flight past the nearest body,
 * not an estimate of the error, and are multiples of a power of two so that times add exactly.
 */
final class IndependentFlight {
    private static final PlanetTables TABLES = PlanetTables.DE405;
    private static final double LIGHT_SQUARED = 299_792.458 * 299_792.458;

    /** L_C, the mean of the Earth's (v^2 / 2 + U) / c^2 (IERS Conventions 2010, table 1.1). */
    private static final double MEAN_DILATION = 1.48082686741e-8;

    /** A step is its pace times this at most, which resolves the month and Mercury's year. */
    private static final double SLOWEST_S = 2e6;

    private static final double TICK_S = 1.0 / 1024;

    private final Model model;
    private final int centre;
    private final int[] bodies;
    private final double[] mu;
    private final long epoch;
    private final double pace;
    private final GaussLegendre integrator;
    private final double[] nearestKm;
    private double seconds;
    private double tdbGainS;

    /**
     * @param mu the centre's, in km^3/s^2
     * @param relativity whether the centre's Schwarzschild term acts
     */
    record Model(String centre, double mu, List<String> bodies, boolean relativity) {}

    /**
     * @param epoch TDB seconds from the file's first day
     * @param pace a step as a part of the shortest time of flight past a body
     */
    IndependentFlight(Model model, long epoch, double[] state, double pace) {
        this.model = model;
        this.epoch = epoch;
        this.pace = pace;
        centre = PlanetTables.body(model.centre());
        bodies = model.bodies().stream().mapToInt(PlanetTables::body).toArray();
        mu = Arrays.stream(bodies).mapToDouble(TABLES::mu).toArray();
        integrator = new GaussLegendre(state);
        nearestKm = new double[bodies.length + 1];
        Arrays.fill(nearestKm, Double.POSITIVE_INFINITY);
    }

    /** The least distance from the centre or one of the bodies, at the steps so far. */
    double nearestKm(String body) {
        return nearestKm[
                body.equals(model.centre()) ? bodies.length : model.bodies().indexOf(body)];
    }

    /** How far TDB has run ahead of the time that is counted, since the epoch. */
    double tdbGainS() {
        return tdbGainS;
    }

    /** Goes on to a whole number of seconds from the epoch, or stops short once it is within 100 km of a point mass. */
    double[] to(double target) {
        while (seconds != target) {
            double length = Math.max(1, Math.floor(pace * timeOfFlight() / TICK_S)) * TICK_S;
            if (Arrays.stream(nearestKm).anyMatch(distance -> distance < 100)) {
                break;
            }
            step(Math.copySign(Math.min(length, Math.abs(target - seconds)), target - seconds));
        }
        return integrator.state();
    }

    private void step(double h) {
        double startRate = gainRate(0);
        double middleRate = gainRate(h / 2);
        double endRate = gainRate(h);
        double[][][] places = new double[GaussLegendre.STAGES][bodies.length][];
        for (int stage = 0; stage < places.length; stage++) {
            double c = GaussLegendre.NODES[stage];
            for (int i = 0; i < bodies.length; i++) {
                places[stage][i] = place(bodies[i], c * h + h * integral(startRate, middleRate, endRate, c));
            }
        }
        integrator.step(h, (stage, y) -> slope(y, places[stage]));
        tdbGainS += h * integral(startRate, middleRate, endRate, 1);
        seconds += h;
    }

    /** From 0 to c, of the parabola with these values at 0, 1/2 and 1. */
    private static double integral(double start, double middle, double end, double c) {
        return c * (start + c * ((4 * middle - 3 * start - end) / 2 + c * 2 * (start - 2 * middle + end) / 3));
    }

    /** By how much TDB runs faster than the time that is counted. */
    private double gainRate(double later) {
        if (!model.centre().equals("earth")) {
            return 0;
        }
        double potential = 0;
        for (int body = 0; body <= PlanetTables.body("sun"); body++) {
            potential += body == centre ? 0 : TABLES.mu(body) / norm(place(body, later), 0);
        }
        double speed = norm(TABLES.barycentric(centre, epoch, seconds + later), 3);
        return (speed * speed / 2 + potential) / LIGHT_SQUARED - MEAN_DILATION;
    }

    private double[] place(int body, double later) {
        double whole = Math.floor(seconds);
        return TABLES.state(body, centre, epoch + (long) whole, (seconds - whole) + tdbGainS + later);
    }

    private double timeOfFlight() {
        double[] y = integrator.state();
        double least = SLOWEST_S;
        for (int i = 0; i <= bodies.length; i++) {
            double[] place = i < bodies.length ? place(bodies[i], 0) : new double[6];
            double[] relative = new double[6];
            Arrays.setAll(relative, n -> y[n] - place[n]);
            double distance = norm(relative, 0);
            double escape = Math.sqrt(2 * (i < bodies.length ? mu[i] : model.mu()) / distance);
            least = Math.min(least, distance / Math.max(escape, norm(relative, 3)));
            nearestKm[i] = Math.min(nearestKm[i], distance);
        }
        return least;
    }

    private double[] slope(double[] y, double[][] places) {
        double[] slope = {y[3], y[4], y[5], 0, 0, 0};
        for (int i = 0; i < bodies.length; i++) {
            double[] place = places[i];
            double[] toward = {place[0] - y[0], place[1] - y[1], place[2] - y[2]};
            double direct = mu[i] / cube(norm(toward, 0));
            double onCentre = mu[i] / cube(norm(place, 0));
            for (int n = 0; n < 3; n++) {
                slope[3 + n] += direct * toward[n] - onCentre * place[n];
            }
        }
        double r = norm(y, 0);
        double v = norm(y, 3);
        double radial = y[0] * y[3] + y[1] * y[4] + y[2] * y[5];
        for (int n = 0; n < 3; n++) {
            double curved = model.relativity()
                    ? ((4 * model.mu() / r - v * v) * y[n] + 4 * radial * y[3 + n]) / LIGHT_SQUARED
                    : 0;
            slope[3 + n] += model.mu() / cube(r) * (curved - y[n]);
        }
        return slope;
    }

    private static double cube(double x) {
        return x * x * x;
    }

    private static double norm(double[] y, int at) {
        return Math.sqrt(y[at] * y[at] + y[at + 1] * y[at + 1] + y[at + 2] * y[at + 2]);
    }
}
