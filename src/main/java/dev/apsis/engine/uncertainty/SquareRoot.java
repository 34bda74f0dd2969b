package dev.apsis.engine.uncertainty;

import static dev.apsis.engine.uncertainty.Covariance.SIZE;

import java.util.Arrays;
import java.util.Locale;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;

/**
 * Checks a covariance matrix and takes its square root. The work is done on the correlations, whose terms are all of
 * one size, so that a small variance is judged as strictly as a large one.
 */
final class SquareRoot {
    /** Rounding a matrix to six digits moves a correlation by at most this. */
    private static final double CORRELATION_ROUNDING = 1e-5;

    /** A row has five correlations, so by Gershgorin's theorem rounding moves an eigenvalue by at most this. */
    private static final double EIGENVALUE_ROUNDING = (SIZE - 1) * CORRELATION_ROUNDING;

    private SquareRoot() {}

    /** The columns of a matrix S with S S' equal to the given one. */
    static double[][] columnsOf(double[][] matrix) {
        double[] sigmas = sigmas(matrix);
        EigenDecompositionSymmetric eigen =
                new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(correlations(matrix, sigmas)));
        double[][] columns = new double[SIZE][];
        for (int k = 0; k < SIZE; k++) {
            double eigenvalue = eigen.getEigenvalue(k);
            if (eigenvalue < -EIGENVALUE_ROUNDING) {
                throw fault(
                        "The covariance is not positive semi-definite: its correlations contradict one another (their"
                                + " matrix has the eigenvalue %.3g). Check the order of the terms, and give each with"
                                + " six digits or more.",
                        eigenvalue);
            }
            columns[k] = eigen.getEigenvector(k)
                    .mapMultiply(Math.sqrt(Math.max(0, eigenvalue)))
                    .toArray();
        }
        // Dropping a slightly negative eigenvalue lengthens the rows, so each is scaled to its own sigma.
        for (int i = 0; i < SIZE; i++) {
            double squares = 0;
            for (double[] column : columns) {
                squares += column[i] * column[i];
            }
            for (double[] column : columns) {
                column[i] *= sigmas[i] / Math.sqrt(squares);
            }
        }
        return columns;
    }

    private static double[] sigmas(double[][] matrix) {
        if (matrix.length != SIZE || Arrays.stream(matrix).anyMatch(row -> row.length != SIZE)) {
            throw fault("A covariance has six rows of six numbers.");
        }
        if (!Arrays.stream(matrix).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            throw fault("Every term of a covariance must be a finite number.");
        }
        double[] sigmas = new double[SIZE];
        for (int i = 0; i < SIZE; i++) {
            if (matrix[i][i] < 0) {
                throw fault("The covariance is not positive semi-definite: the variance in row %d is negative.", i + 1);
            }
            sigmas[i] = Math.sqrt(matrix[i][i]);
        }
        return sigmas;
    }

    private static double[][] correlations(double[][] matrix, double[] sigmas) {
        double[][] correlations = new double[SIZE][SIZE];
        for (int i = 0; i < SIZE; i++) {
            correlations[i][i] = 1;
            for (int j = 0; j < i; j++) {
                double bound = sigmas[i] * sigmas[j];
                if (Math.abs(matrix[i][j] - matrix[j][i]) > CORRELATION_ROUNDING * bound) {
                    throw fault(
                            "The covariance is not symmetric: row %d, column %d is %s, but row %d, column %d is %s."
                                    + " A lower triangle alone goes in as a list of its 21 numbers.",
                            i + 1, j + 1, matrix[i][j], j + 1, i + 1, matrix[j][i]);
                }
                double term = matrix[i][j] / 2 + matrix[j][i] / 2;
                if (Math.abs(term) > (1 + CORRELATION_ROUNDING) * bound) {
                    throw fault(
                            "The covariance is not positive semi-definite: row %d, column %d is %s, and its size cannot"
                                    + " exceed the product of the two sigmas, %.6g.",
                            i + 1, j + 1, term, bound);
                }
                correlations[i][j] = term == 0 ? 0 : term / bound;
                correlations[j][i] = correlations[i][j];
            }
        }
        return correlations;
    }

    private static IllegalArgumentException fault(String format, Object... values) {
        return new IllegalArgumentException(String.format(Locale.ROOT, format, values));
    }
}
