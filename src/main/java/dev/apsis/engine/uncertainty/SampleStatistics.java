package dev.apsis.engine.uncertainty;

import static dev.apsis.engine.uncertainty.Covariance.SIZE;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/**
 * The mean and the covariance of states. The sums are exact, so the results have the same bits in whatever order the
 * states come, and a spread of metres at an astronomical unit loses nothing to cancellation. Not thread-safe.
 */
public final class SampleStatistics {
    private final BigDecimal[] sums = new BigDecimal[SIZE];
    private final BigDecimal[][] products = new BigDecimal[SIZE][SIZE];
    private long count;

    public SampleStatistics() {
        Arrays.fill(sums, BigDecimal.ZERO);
        Arrays.stream(products).forEach(row -> Arrays.fill(row, BigDecimal.ZERO));
    }

    /** Takes a position and a velocity, as six numbers. */
    public void add(double[] state) {
        BigDecimal[] exact = new BigDecimal[SIZE];
        for (int i = 0; i < SIZE; i++) {
            exact[i] = new BigDecimal(state[i]);
            sums[i] = sums[i].add(exact[i]);
            for (int j = 0; j <= i; j++) {
                products[i][j] = products[i][j].add(exact[i].multiply(exact[j]));
            }
        }
        count++;
    }

    public long count() {
        return count;
    }

    /** Needs one state or more. */
    public double[] mean() {
        return Arrays.stream(sums).mapToDouble(sum -> quotient(sum, count)).toArray();
    }

    /** The unbiased estimate, with n - 1 in the denominator. Needs two states or more. */
    public double[][] covariance() {
        double[][] matrix = new double[SIZE][SIZE];
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j <= i; j++) {
                BigDecimal scatter =
                        products[i][j].multiply(BigDecimal.valueOf(count)).subtract(sums[i].multiply(sums[j]));
                matrix[i][j] = quotient(scatter, count * (count - 1));
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    private static double quotient(BigDecimal sum, long divisor) {
        return sum.divide(BigDecimal.valueOf(divisor), MathContext.DECIMAL128).doubleValue();
    }
}
