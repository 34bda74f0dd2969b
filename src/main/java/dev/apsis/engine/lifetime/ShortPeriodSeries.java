package dev.apsis.engine.lifetime;

import static dev.apsis.engine.lifetime.Equinoctial.SIZE;

import java.util.Arrays;

/**
 * What the elements do within one revolution: the osculating elements less the mean ones, as a Fourier series in the
 * true longitude. It is the integral of their slopes, which are given at an even number of equally spaced longitudes.
 */
final class ShortPeriodSeries {
    private int harmonics;
    /** By harmonic, the five elements' cosine coefficients and then their sine coefficients. */
    private double[] coefficients = new double[0];

    /** Integrates the slopes at the longitudes 2 pi j / n, of which the cosines and sines are given. */
    void fit(double[][] slopes, double[] cos, double[] sin) {
        int n = cos.length;
        harmonics = n / 2 - 1;
        if (coefficients.length < 2 * SIZE * harmonics) {
            coefficients = new double[2 * SIZE * harmonics];
        }
        Arrays.fill(coefficients, 0);
        for (int m = 1; m <= harmonics; m++) {
            int at = 2 * SIZE * (m - 1);
            double scale = 2.0 / (n * m);
            // Half a revolution on, an odd harmonic has the opposite sign and an even one the same.
            int parity = m % 2 == 0 ? 1 : -1;
            for (int j = 0, phase = 0; j < n / 2; j++, phase += phase + m < n ? m : m - n) {
                double c = scale * cos[phase];
                double s = scale * sin[phase];
                double[] near = slopes[j];
                double[] far = slopes[j + n / 2];
                for (int i = 0; i < SIZE; i++) {
                    double slope = near[i] + parity * far[i];
                    coefficients[at + i] -= s * slope;
                    coefficients[at + SIZE + i] += c * slope;
                }
            }
        }
    }

    /** Writes the osculating elements of a mean orbit at a true longitude. */
    void osculating(double[] mean, double cosL, double sinL, double[] x) {
        System.arraycopy(mean, 0, x, 0, SIZE);
        double c = cosL;
        double s = sinL;
        for (int at = 0; at < 2 * SIZE * harmonics; at += 2 * SIZE) {
            for (int i = 0; i < SIZE; i++) {
                x[i] += coefficients[at + i] * c + coefficients[at + SIZE + i] * s;
            }
            double next = c * cosL - s * sinL;
            s = s * cosL + c * sinL;
            c = next;
        }
    }
}
