package dev.apsis.environment.atmosphere;

import dev.apsis.environment.data.DataException;
import dev.apsis.environment.tables.Angles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The average of the record's complete solar cycles, each taken from one minimum to the next and stretched to their
 * mean length. The flux is held as its excess over the quiet Sun's, which is what scales from one cycle to another.
 */
final class MeanSolarCycle {
    private static final int MONTH = 30;
    private static final int YEAR = 365;

    /** Minima are found in the 13-month mean, as is the custom with sunspots. */
    private static final int SMOOTHING_REACH = 197;

    /** A minimum is the lowest point within four years on each side, and every one on record is below 80. */
    private static final int MINIMUM_REACH = 4 * YEAR;

    private static final double HIGHEST_MINIMUM = 85;

    /** Four harmonics keep the fast rise and the slow fall, and drop what belongs to single cycles. */
    private static final int HARMONICS = 4;

    /** The scatter of the five cycles from 1964 to 2019, rounded down. A shorter record cannot show it. */
    private static final double LEAST_SCATTER = 0.25;

    /** The phase is fitted to this much of the latest flux: enough to hold a rise or a fall, wherever it ends. */
    private static final int FIT_DAYS = 7 * YEAR;

    /** Where a series stands in the cycle at its end, and how strong its present cycle is beside the mean one. */
    record Fit(int dayOfCycle, double strength) {}

    private final double[] excess;
    private final double[] ap;
    private final double scatter;

    /** From the first {@code days} of a series. */
    MeanSolarCycle(DailySeries record, int days) {
        List<Integer> minima = minima(record.flux(), days);
        int cycles = minima.size() - 1;
        if (cycles < 1) {
            throw new DataException("The record of space weather holds no whole solar cycle to predict from.");
        }
        int length = (minima.get(cycles) - minima.get(0)) / cycles;
        excess = shape(record.flux(), minima, length);
        Arrays.setAll(excess, i -> Math.max(excess[i] - DailyWeather.LEAST_FLUX, 1));
        ap = shape(record.ap(), minima, length);
        double meanExcess = DailySeries.average(excess, 0, length);
        double squares = 0;
        for (int k = 0; k < cycles; k++) {
            double own = DailySeries.average(record.flux(), minima.get(k), minima.get(k + 1)) - DailyWeather.LEAST_FLUX;
            double deviation = StrictMath.log(own / meanExcess);
            squares += deviation * deviation;
        }
        scatter = Math.max(LEAST_SCATTER, Math.sqrt(squares / Math.max(1, cycles - 1)));
    }

    private static List<Integer> minima(double[] flux, int days) {
        double[] smooth = new double[Math.max(0, days - SMOOTHING_REACH) / MONTH];
        Arrays.setAll(
                smooth, m -> DailySeries.average(flux, m * MONTH - SMOOTHING_REACH, m * MONTH + SMOOTHING_REACH + 1));
        List<Integer> minima = new ArrayList<>();
        int reach = MINIMUM_REACH / MONTH;
        // A minimum counts only once the flux has risen for a year.
        for (int m = YEAR / MONTH; m < smooth.length - YEAR / MONTH; m++) {
            double here = smooth[m];
            boolean lowest = Arrays.stream(smooth, Math.max(0, m - reach), Math.min(smooth.length, m + reach))
                    .noneMatch(other -> other < here);
            if (lowest && here < HIGHEST_MINIMUM) {
                minima.add(m * MONTH);
                m += reach;
            }
        }
        return minima;
    }

    /** The first harmonics of the values over the phase of their cycles, summed for each day of the mean cycle. */
    private static double[] shape(double[] values, List<Integer> minima, int length) {
        double[] cos = new double[HARMONICS + 1];
        double[] sin = new double[HARMONICS + 1];
        double weights = 0;
        for (int k = 0; k + 1 < minima.size(); k++) {
            int start = minima.get(k);
            int days = minima.get(k + 1) - start;
            for (int i = 0; i < days; i++) {
                if (!Double.isNaN(values[start + i])) {
                    weights += 1.0 / days;
                    for (int h = 0; h <= HARMONICS; h++) {
                        cos[h] += values[start + i] / days * Angles.cos(2 * Math.PI * h * i / days);
                        sin[h] += values[start + i] / days * Angles.sin(2 * Math.PI * h * i / days);
                    }
                }
            }
        }
        double[] shape = new double[length];
        for (int i = 0; i < length; i++) {
            for (int h = 0; h <= HARMONICS; h++) {
                double angle = 2 * Math.PI * h * i / length;
                shape[i] += (h == 0 ? 1 : 2) * (cos[h] * Angles.cos(angle) + sin[h] * Angles.sin(angle)) / weights;
            }
        }
        return shape;
    }

    /** In days. */
    int length() {
        return excess.length;
    }

    /** The standard deviation of the logarithm of a cycle's strength. */
    double scatter() {
        return scatter;
    }

    /** The flux above the quiet Sun's, so many days after a minimum. */
    double excess(int day) {
        return excess[Math.floorMod(day, excess.length)];
    }

    double ap(int day) {
        return ap[Math.floorMod(day, ap.length)];
    }

    /**
     * Fits the logarithm of the monthly flux before an index by least squares, in which the weights fall to nothing
     * over the years of the fit. The strength is drawn towards 1 as if by one more year at the mean cycle's.
     */
    Fit fit(double[] flux, int end) {
        double[] logs = new double[FIT_DAYS / MONTH];
        Arrays.setAll(
                logs,
                m -> StrictMath.log(Math.max(
                        1,
                        DailySeries.average(flux, end - (m + 1) * MONTH, end - m * MONTH) - DailyWeather.LEAST_FLUX)));
        double[] logExcess = Arrays.stream(excess).map(StrictMath::log).toArray();
        Fit best = new Fit(0, 1);
        double least = Double.POSITIVE_INFINITY;
        for (int day = 0; day < length(); day++) {
            double weights = (double) YEAR / MONTH;
            double sum = 0;
            double squares = 0;
            for (int m = 0; m < logs.length; m++) {
                double residual = logs[m] - logExcess[Math.floorMod(day - m * MONTH - MONTH / 2, length())];
                if (!Double.isNaN(residual)) {
                    double weight = 1 - (double) m / logs.length;
                    weights += weight;
                    sum += weight * residual;
                    squares += weight * residual * residual;
                }
            }
            double misfit = squares - sum * sum / weights;
            if (misfit < least) {
                least = misfit;
                best = new Fit(day, StrictMath.exp(sum / weights));
            }
        }
        return best;
    }
}
