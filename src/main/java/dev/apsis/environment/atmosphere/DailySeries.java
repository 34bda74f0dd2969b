package dev.apsis.environment.atmosphere;

import java.util.Arrays;

/** The flux, its centred 81-day mean and Ap on consecutive days, with NaN where they are not known. */
final class DailySeries {
    private final double[] flux;
    private final double[] meanFlux;
    private final double[] ap;

    private DailySeries(double[] flux, double[] meanFlux, double[] ap) {
        this.flux = flux;
        this.meanFlux = meanFlux;
        this.ap = ap;
    }

    static DailySeries unknown(int days) {
        return new DailySeries(new double[0], new double[0], new double[0]).extendedTo(days);
    }

    /** A copy, whose added days are unknown. */
    DailySeries extendedTo(int days) {
        return new DailySeries(extend(flux, days), extend(meanFlux, days), extend(ap, days));
    }

    private static double[] extend(double[] values, int days) {
        double[] longer = Arrays.copyOf(values, days);
        Arrays.fill(longer, values.length, days, Double.NaN);
        return longer;
    }

    /** The mean of the known values from one index up to another, or NaN if there are none. */
    static double average(double[] values, int from, int to) {
        double sum = 0;
        int count = 0;
        for (int i = Math.max(0, from); i < Math.min(to, values.length); i++) {
            if (!Double.isNaN(values[i])) {
                sum += values[i];
                count++;
            }
        }
        return sum / count;
    }

    int days() {
        return flux.length;
    }

    double[] flux() {
        return flux;
    }

    double[] meanFlux() {
        return meanFlux;
    }

    double[] ap() {
        return ap;
    }
}
