package dev.apsis.calibration;

import java.util.Arrays;

/**
 * Collocation at eight Gauss-Legendre points, an implicit Runge-Kutta method of order 16 that the engine does not have
 * (Hairer, Lubich and Wanner, "Geometric Numerical Integration", section II.1). The state is summed with Kahan's
 * compensation. Its coefficients are computed here.
 */
final class GaussLegendre {
    static final int STAGES = 8;
    static final double[] NODES = new double[STAGES];

    private static final double[] WEIGHTS = new double[STAGES];
    private static final double[][] MATRIX = new double[STAGES][STAGES];
    private static final int MOST_ROUNDS = 60;

    private final double[] y;
    private final double[] lost;

    /** The equations within one step. */
    interface Stages {
        double[] slope(int stage, double[] y);
    }

    static {
        for (int i = 0; i < STAGES; i++) {
            double x = -Math.cos(Math.PI * (i + 0.75) / (STAGES + 0.5));
            for (int round = 0; round < 8; round++) {
                x -= legendre(STAGES, x) / legendreSlope(x);
            }
            NODES[i] = (1 + x) / 2;
            WEIGHTS[i] = 1 / ((1 - x * x) * legendreSlope(x) * legendreSlope(x));
        }
        // The integral of a Lagrange polynomial up to a node, by the same quadrature, which is exact for it.
        for (int i = 0; i < STAGES; i++) {
            for (int j = 0; j < STAGES; j++) {
                for (int k = 0; k < STAGES; k++) {
                    MATRIX[i][j] += NODES[i] * WEIGHTS[k] * lagrange(j, NODES[i] * NODES[k]);
                }
            }
        }
    }

    GaussLegendre(double[] start) {
        y = start.clone();
        lost = new double[y.length];
    }

    double[] state() {
        return y.clone();
    }

    /** Iterates until the slopes stop changing, or change by rounding alone. */
    void step(double h, Stages stages) {
        double[][] k = new double[STAGES][y.length];
        double previous = Double.POSITIVE_INFINITY;
        for (int round = 0; ; round++) {
            double change = 0;
            for (int i = 0; i < STAGES; i++) {
                double[] at = new double[y.length];
                double[] row = MATRIX[i];
                Arrays.setAll(at, n -> y[n] + (lost[n] + h * sum(row, k, n)));
                double[] slope = stages.slope(i, at);
                double size = Math.abs(slope[3]) + Math.abs(slope[4]) + Math.abs(slope[5]);
                for (int n = 3; n < 6; n++) {
                    change = Math.max(change, Math.abs(slope[n] - k[i][n]) / size);
                }
                k[i] = slope;
            }
            if (round > 8 && change < 1e-9 && (change == 0 ? previous == 0 : change >= previous)) {
                break;
            }
            if (round == MOST_ROUNDS) {
                throw new IllegalStateException("The stages do not converge");
            }
            previous = change;
        }
        for (int n = 0; n < y.length; n++) {
            double increment = h * sum(WEIGHTS, k, n) + lost[n];
            double next = y[n] + increment;
            lost[n] = increment - (next - y[n]);
            y[n] = next;
        }
    }

    private static double sum(double[] weights, double[][] k, int component) {
        double sum = 0;
        for (int j = 0; j < STAGES; j++) {
            sum += weights[j] * k[j][component];
        }
        return sum;
    }

    private static double lagrange(int j, double x) {
        double product = 1;
        for (int m = 0; m < STAGES; m++) {
            product *= m == j ? 1 : (x - NODES[m]) / (NODES[j] - NODES[m]);
        }
        return product;
    }

    private static double legendre(int degree, double x) {
        double before = 0;
        double value = 1;
        for (int n = 1; n <= degree; n++) {
            double next = ((2 * n - 1) * x * value - (n - 1) * before) / n;
            before = value;
            value = next;
        }
        return value;
    }

    private static double legendreSlope(double x) {
        return STAGES * (legendre(STAGES - 1, x) - x * legendre(STAGES, x)) / (1 - x * x);
    }
}
