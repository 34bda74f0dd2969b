package dev.apsis.engine.lifetime;

import static dev.apsis.engine.lifetime.Equinoctial.F;
import static dev.apsis.engine.lifetime.Equinoctial.G;
import static dev.apsis.engine.lifetime.Equinoctial.P;
import static dev.apsis.engine.lifetime.Equinoctial.SIZE;

import dev.apsis.engine.force.ForceModel;
import java.util.Arrays;

/**
 * What drag does to the mean elements in one step of many revolutions.
 *
 * <p>It is an integral over the place on the orbit and over time, which brings each day's weather and the turning
 * Earth. One Fibonacci lattice covers both, so every density serves the two at once. The lattice is shifted from step
 * to step, and its errors then cancel rather than add up. The samples lie on the real path, with its short-period
 * motion, and crowd towards the periapsis as the air there does.
 */
final class AveragedDrag {
    private static final int[] FIBONACCI = {3, 5, 8, 13, 21, 34, 55, 89};
    private static final int MOST_SAMPLES = FIBONACCI[FIBONACCI.length - 1];

    /** The shifts in place and time, 1 / p and 1 / p^2 with p the plastic number, which fill a square evenly. */
    private static final double PLACE_SHIFT = 0.7548776662466927;

    private static final double TIME_SHIFT = 0.5698402909980532;

    /** The scale height is measured over this rise, and kept within these bounds. All are in km. */
    private static final double RISE_KM = 2;

    private static final double LEAST_SCALE_HEIGHT_KM = 1;
    private static final double MOST_SCALE_HEIGHT_KM = 1000;

    /** A first guess, which is right near 400 km. */
    private static final double TYPICAL_SCALE_HEIGHT_KM = 60;

    /** The fixed point for the step's middle gains about a digit in each round. */
    private static final int MIDPOINT_ROUNDS = 3;

    /** The exponential that corrects a sample for its height is trusted over this many scale heights. */
    private static final double MOST_CORRECTION = 2;

    private final ForceModel air;
    private final AveragedForces others;
    private final Equinoctial point;
    private final ShortPeriodSeries series = new ShortPeriodSeries();
    private final ShortPeriodSeries seriesAfter = new ShortPeriodSeries();
    private final double[] middle = new double[SIZE];
    private final double[] trial = new double[SIZE];
    private final double[] osculating = new double[SIZE];
    private final double[] osculatingAfter = new double[SIZE];
    private final double[] change = new double[SIZE];
    private final double[] acceleration = new double[3];
    private final double[] cos = new double[MOST_SAMPLES];
    private final double[] sin = new double[MOST_SAMPLES];
    private final double[] times = new double[MOST_SAMPLES];
    private final double[] sizes = new double[MOST_SAMPLES];
    /** Each sample's share of the mean rates, per second. */
    private final double[][] shares = new double[MOST_SAMPLES][SIZE + 1];

    private int samples;
    private long shifts;
    private double scaleHeight = TYPICAL_SCALE_HEIGHT_KM;
    private double latusRate;
    private double eccentricityRate;
    private double decayRate;
    private double periapsisSpeed;

    /** The force model holds drag alone. */
    AveragedDrag(ForceModel air, AveragedForces others, Equinoctial point) {
        this.air = air;
        this.others = others;
        this.point = point;
    }

    /**
     * Finds the change over a step, of which {@code x} has the turning up to its middle and the decay up to its start.
     *
     * @param wanted how many densities to take, roughly
     */
    void measure(double[] x, double start, double length, double wanted) {
        double e = Equinoctial.eccentricity(x);
        double shrink = e == 0 ? 1 : Math.max(0, 1 + eccentricityRate * length / (2 * e));
        System.arraycopy(x, 0, middle, 0, SIZE);
        middle[P] += latusRate * length / 2;
        middle[F] *= Math.min(1, shrink);
        middle[G] *= Math.min(1, shrink);
        others.shortPeriods(start + length / 2, middle, series);
        sample(start, length, wanted);
        measureScaleHeight();

        // The middle was a guess from the last step. The samples move to the true one along the air's exponential.
        System.arraycopy(middle, 0, trial, 0, SIZE);
        for (int round = 0; round < MIDPOINT_ROUNDS; round++) {
            sumAtTrial(length);
            for (int i = 0; i < SIZE; i++) {
                trial[i] = x[i] + change[i] / 2;
            }
        }
        double eMiddle = Equinoctial.eccentricity(middle);
        double a = Equinoctial.semiMajorAxis(middle);
        latusRate = change[P] / length;
        eccentricityRate = eMiddle == 0 ? 0 : (middle[F] * change[F] + middle[G] * change[G]) / (eMiddle * length);
        double axisRate = (latusRate + 2 * a * eMiddle * eccentricityRate) * a / middle[P];
        decayRate = Math.abs(axisRate) / (a * eMiddle + scaleHeight);
        periapsisSpeed = Math.abs(axisRate * (1 - eMiddle) - a * eccentricityRate);
    }

    /**
     * Applies the change just measured. Drag acts on the osculating elements, and the short-period motion alters as
     * they do: over the life of a transfer orbit that is kilometres at the periapsis. The mean elements take the rest.
     */
    void apply(double[] x, double middleTime) {
        double total = 0;
        for (int j = 0; j < samples; j++) {
            total += Math.abs(shares[j][P]);
        }
        if (total == 0) {
            return;
        }
        for (int i = 0; i < SIZE; i++) {
            trial[i] = middle[i] + change[i];
            x[i] += change[i];
        }
        others.shortPeriods(middleTime, trial, seriesAfter);
        for (int j = 0; j < samples; j++) {
            series.osculating(middle, cos[j], sin[j], osculating);
            seriesAfter.osculating(middle, cos[j], sin[j], osculatingAfter);
            for (int i = 0; i < SIZE; i++) {
                x[i] -= Math.abs(shares[j][P]) / total * (osculatingAfter[i] - osculating[i]);
            }
        }
    }

    /** Keeps a step that was rejected from guiding the next. */
    void forget() {
        latusRate = 0;
        eccentricityRate = 0;
    }

    /**
     * How fast the orbit decays, per second: the loss of semi-major axis a, over a e plus a scale height. Drag changes
     * by a factor of two or three while this adds up to one, and its inverse is roughly the time that is left.
     */
    double decayRate() {
        return decayRate;
    }

    /** How fast drag moves the periapsis, in km/s. */
    double periapsisSpeed() {
        return periapsisSpeed;
    }

    /** Where drag is strongest, in km. */
    double scaleHeight() {
        return scaleHeight;
    }

    long evaluations() {
        return air.evaluations();
    }

    /** The true anomaly v follows an evenly spaced u by tan(v / 2) = c tan(u / 2), with c small on a long ellipse. */
    private void sample(double start, double length, double wanted) {
        int order = 1;
        while (order < FIBONACCI.length - 1 && FIBONACCI[order] * FIBONACCI[order + 1] < wanted * wanted) {
            order++;
        }
        samples = FIBONACCI[order];
        shifts++;
        double e = Equinoctial.eccentricity(middle);
        double c = 1 / Math.sqrt(1 + Equinoctial.periapsis(middle) * e / ((1 + e) * scaleHeight));
        double cosApsis = e == 0 ? 1 : middle[F] / e;
        double sinApsis = e == 0 ? 0 : middle[G] / e;
        double perSecond = 2 * Math.PI / (samples * point.period(middle));
        for (int j = 0; j < samples; j++) {
            double cosHalf = Math.cos(Math.PI * (j + shifts * PLACE_SHIFT % 1) / samples);
            double sinHalf = c * Math.sqrt(1 - cosHalf * cosHalf);
            double norm = cosHalf * cosHalf + sinHalf * sinHalf;
            double cosAnomaly = (cosHalf * cosHalf - sinHalf * sinHalf) / norm;
            double sinAnomaly = 2 * sinHalf * cosHalf / norm;
            cos[j] = cosApsis * cosAnomaly - sinApsis * sinAnomaly;
            sin[j] = sinApsis * cosAnomaly + cosApsis * sinAnomaly;
            times[j] = start + length * (((double) j * FIBONACCI[order - 1] / samples + shifts * TIME_SHIFT) % 1);
            sizes[j] = dragAt(j, 0);
            point.slopes(acceleration, shares[j]);
            for (int i = 0; i < SIZE; i++) {
                shares[j][i] *= perSecond * c / norm;
            }
        }
    }

    private void measureScaleHeight() {
        int strongest = 0;
        for (int j = 1; j < samples; j++) {
            strongest = Math.abs(shares[j][P]) > Math.abs(shares[strongest][P]) ? j : strongest;
        }
        double fall = Math.log(sizes[strongest] / dragAt(strongest, RISE_KM));
        scaleHeight = fall > RISE_KM / MOST_SCALE_HEIGHT_KM
                ? Math.max(LEAST_SCALE_HEIGHT_KM, RISE_KM / fall)
                : MOST_SCALE_HEIGHT_KM;
    }

    /** Moves to a sample's place, or so many km above it, and returns the size of the drag there. */
    private double dragAt(int j, double rise) {
        series.osculating(middle, cos[j], sin[j], osculating);
        osculating[P] *= 1 + rise / Equinoctial.radius(osculating, cos[j], sin[j]);
        point.moveTo(osculating, cos[j], sin[j]);
        air.begin(times[j], point.state, true);
        air.remainder(0, point.state, acceleration);
        return Math.sqrt(acceleration[0] * acceleration[0]
                + acceleration[1] * acceleration[1]
                + acceleration[2] * acceleration[2]);
    }

    private void sumAtTrial(double length) {
        Arrays.fill(change, 0);
        for (int j = 0; j < samples; j++) {
            double radius = Equinoctial.radius(middle, cos[j], sin[j]);
            // The scale height grows with height, and is nowhere much under a tenth of the rise above the periapsis.
            double local = scaleHeight + (radius - Equinoctial.periapsis(middle)) / 10;
            double lower = (radius - Equinoctial.radius(trial, cos[j], sin[j])) / local;
            double weight = length * Math.exp(Math.max(-MOST_CORRECTION, Math.min(lower, MOST_CORRECTION)));
            for (int i = 0; i < SIZE; i++) {
                change[i] += weight * shares[j][i];
            }
        }
    }
}
