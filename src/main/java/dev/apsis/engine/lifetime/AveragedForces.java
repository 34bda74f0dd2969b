package dev.apsis.engine.lifetime;

import static dev.apsis.engine.lifetime.Equinoctial.SIZE;
import static dev.apsis.engine.lifetime.Equinoctial.TIME;

import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.orbit.State;
import java.util.Arrays;

/**
 * Every force but drag, averaged over one revolution with the Sun and the Moon held still.
 *
 * <p>The force model is sampled twice at equally spaced true longitudes. The samples on the mean ellipse give the
 * short-period motion, and those on the real path that it describes give the mean rates. These are thus of second
 * order, with the terms in J2 squared, and no force needs a formula of its own. The trapezoidal rule is exact for a
 * zonal field, and converges geometrically for the Sun and the Moon.
 */
final class AveragedForces {
    /** A place above the pole, on which the Sun always shines. An arc that begins there never enters the shadow. */
    private static final double[] IN_SUNLIGHT = {0, 0, 1e5, 0, 0, 0};

    /** J2 has harmonics up to the fifth, which twelve samples resolve. */
    private static final int LEAST_SAMPLES = 12;

    /** With this many, the shadow's edges are placed to a few tenths of a degree. */
    private static final int SAMPLES_WITH_SHADOW = 32;

    /** The harmonics of 1 / r^n fall as a power of e / (1 + sqrt(1 - e^2)). They are resolved down to this size. */
    private static final double SMALLEST_HARMONIC = 1e-3;

    /** Each round gains three digits, the size of J2. */
    private static final int CONVERSION_ROUNDS = 3;

    private final ForceModel forces;
    private final Equinoctial point;
    private final int zonalDegree;
    private final boolean shadowed;
    private final ShortPeriodSeries series = new ShortPeriodSeries();
    private final double[] acceleration = new double[3];
    private final double[] light = new double[3];
    private final double[] osculating = new double[SIZE];
    private double[] cos = new double[0];
    private double[] sin = new double[0];
    private double[] clearance = new double[0];
    private double[][] slopes = new double[0][];
    private double[][] lightSlopes = new double[0][];

    AveragedForces(ForceModel forces, int zonalDegree, Equinoctial point) {
        this.forces = forces;
        this.point = point;
        this.zonalDegree = zonalDegree;
        forces.begin(0, IN_SUNLIGHT, true);
        shadowed = forces.edges() > 0;
    }

    /** Fits the short-period motion of a mean orbit. */
    void shortPeriods(double t, double[] mean, ShortPeriodSeries fitted) {
        resize(Equinoctial.eccentricity(mean));
        for (int j = 0; j < cos.length; j++) {
            sample(t, mean, j);
        }
        removeShadow();
        fitted.fit(slopes, cos, sin);
    }

    /** Writes the mean elements' rates, per second. */
    void rates(double t, double[] mean, double[] rates) {
        shortPeriods(t, mean, series);
        for (int j = 0; j < cos.length; j++) {
            series.osculating(mean, cos[j], sin[j], osculating);
            sample(t, osculating, j);
        }
        removeShadow();
        Arrays.fill(rates, 0);
        double seconds = 0;
        for (double[] slope : slopes) {
            seconds += slope[TIME];
            for (int i = 0; i < SIZE; i++) {
                rates[i] += slope[i];
            }
        }
        for (int i = 0; i < SIZE; i++) {
            rates[i] /= seconds;
        }
    }

    /** Writes the mean elements of a state, and returns the time at which they hold, within half a revolution of t. */
    double meanOf(double t, State state, double[] mean) {
        double[] given = new double[SIZE];
        double longitude = point.elementsOf(state, given);
        double meanTime = t - point.delay(given, longitude);
        System.arraycopy(given, 0, mean, 0, SIZE);
        for (int round = 0; round < CONVERSION_ROUNDS; round++) {
            shortPeriods(meanTime, mean, series);
            series.osculating(mean, Math.cos(longitude), Math.sin(longitude), osculating);
            for (int i = 0; i < SIZE; i++) {
                mean[i] += given[i] - osculating[i];
            }
        }
        return meanTime;
    }

    private void sample(double t, double[] x, int j) {
        point.moveTo(x, cos[j], sin[j]);
        forces.perturbation(t, point.state, acceleration);
        point.slopes(acceleration, slopes[j]);
        if (shadowed) {
            Arrays.fill(light, 0);
            forces.addSunlight(t, point.state, light);
            point.slopes(light, lightSlopes[j]);
            clearance[j] = forces.clearance(0, t, point.state);
        }
    }

    /** Takes out the light that the shadow hides. Between two samples, its edge and the slopes are taken as linear. */
    private void removeShadow() {
        for (int j = 0; shadowed && j < cos.length; j++) {
            double before = clearance[(j + cos.length - 1) % cos.length];
            double after = clearance[(j + 1) % cos.length];
            double dark = darkWeight(clearance[j], before) + darkWeight(clearance[j], after);
            for (int i = 0; i < SIZE; i++) {
                slopes[j][i] -= dark * lightSlopes[j][i];
            }
        }
    }

    /** The part of a sample's trapezoidal weight, a half on each side, that lies in shadow towards one neighbour. */
    private static double darkWeight(double here, double there) {
        if (here < 0 == there < 0) {
            return here < 0 ? 0.5 : 0;
        }
        double edge = here / (here - there);
        double near = edge * (1 - edge / 2);
        return here < 0 ? near : 0.5 - near;
    }

    private void resize(double e) {
        double ratio = e / (1 + Math.sqrt(1 - e * e));
        double forEccentricity = 6 + 2 * Math.log(SMALLEST_HARMONIC) / Math.log(ratio);
        // Degree n has harmonics up to n + 1 on a circle, and up to 2 n + 1 on a long ellipse.
        double forField = zonalDegree + 4 + zonalDegree * Math.min(1, Math.sqrt(2 * e));
        double least = shadowed ? SAMPLES_WITH_SHADOW * (1 + e) : LEAST_SAMPLES;
        int n = 4 * (int) Math.ceil(Math.max(least, Math.max(forEccentricity, forField)) / 4);
        if (n != cos.length) {
            cos = new double[n];
            sin = new double[n];
            Arrays.setAll(cos, j -> StrictMath.cos(2 * Math.PI * j / n));
            Arrays.setAll(sin, j -> StrictMath.sin(2 * Math.PI * j / n));
            clearance = new double[n];
            slopes = new double[n][SIZE + 1];
            lightSlopes = new double[n][SIZE + 1];
        }
    }
}
