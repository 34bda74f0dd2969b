package dev.apsis.engine.force;

import java.util.Arrays;

/**
 * The sum of {@link HarmonicSum} at many points at once. Every inner loop runs over the points with its coefficients in
 * registers, so the JIT gives each point a vector lane. No lane meets another, so the bits do not depend on the width of
 * the vectors.
 *
 * <p>Orders are taken from the highest down, by Horner's rule in w, and each order's degrees four at a time. The loops
 * are kept small, because the JIT of Java 17 vectorises no large one. For the same reason each B_n is carried divided by
 * a constant k_n that takes beta out of the recursion: Q_n = alpha' u (R / r) Q_(n-1) - (R / r)^2 Q_(n-2).
 */
final class HarmonicLanes {
    private static final int BLOCK = 4;

    // The place of each constant among those of one degree and order.
    private static final int ALPHA = 0;
    private static final int AROUND = 1;
    private static final int POLAR = 3;
    private static final int RADIAL = 5;
    private static final int CONSTANTS = 7;

    private final double mu;
    private final double radius;
    private final int order;
    private final double scale;

    /** By order m, the constants of the degrees from m up. */
    private final double[][] columns;

    /** The last block of a column, with the degrees that are not wanted left at zero. */
    private final double[] lastBlock = new double[BLOCK * CONSTANTS];

    private final double[] x;
    private final double[] y;
    private final double[] u;
    private final double[] inverseR;
    private final double[] p;
    private final double[] q;
    private final double[] zero;

    /** By order m, the scaled (R / r)^(m - 2). */
    private final double[][] powers;

    private final double[][] b;

    /** The real and imaginary parts of three polynomials in w: the derivative in w, the one in u, and the one in r. */
    private final double[][] sums;

    HarmonicLanes(Gravity.Harmonics gravity, int lanes) {
        mu = gravity.mu();
        radius = gravity.field().radius();
        order = gravity.order();
        scale = HarmonicSum.scale(gravity.degree());
        columns = new double[Math.min(order + 1, gravity.degree()) + 1][];
        double diagonal = 1;
        for (int m = 0; m < columns.length; m++) {
            diagonal *= m == 0 ? 1 : HarmonicSum.diagonal(m);
            columns[m] = column(gravity, m, diagonal);
        }
        x = new double[lanes];
        y = new double[lanes];
        u = new double[lanes];
        inverseR = new double[lanes];
        p = new double[lanes];
        q = new double[lanes];
        zero = new double[lanes];
        powers = new double[columns.length][lanes];
        b = new double[BLOCK][lanes];
        sums = new double[6][lanes];
    }

    private static double[] column(Gravity.Harmonics gravity, int m, double diagonal) {
        GravityField field = gravity.field();
        double[] column = new double[CONSTANTS * (gravity.degree() - m + 1)];
        // The recursion starts itself: with this k, its first step turns the power of R / r into the diagonal term.
        double k = -diagonal;
        double before = k;
        for (int n = m; n <= gravity.degree(); n++) {
            int at = CONSTANTS * (n - m);
            if (n > m) {
                double next = n == m + 1 ? k : HarmonicSum.beta(n, m) * before;
                column[at + ALPHA] = HarmonicSum.alpha(n, m) * k / next;
                before = k;
                k = next;
            }
            if (n >= 2 && m <= gravity.order()) {
                column[at + AROUND] = k * m * field.c(n, m);
                column[at + AROUND + 1] = -k * m * field.s(n, m);
                column[at + RADIAL] = k * (n + 1) * field.c(n, m);
                column[at + RADIAL + 1] = -k * (n + 1) * field.s(n, m);
            }
            if (n >= 2 && m > 0) {
                column[at + POLAR] = k * HarmonicSum.polar(n, m - 1) * field.c(n, m - 1);
                column[at + POLAR + 1] = -k * HarmonicSum.polar(n, m - 1) * field.s(n, m - 1);
            }
        }
        return column;
    }

    /** Puts a body-fixed position in a lane. */
    void place(int lane, double[] position) {
        double inverse =
                1 / Math.sqrt(position[0] * position[0] + position[1] * position[1] + position[2] * position[2]);
        double rho = radius * inverse;
        inverseR[lane] = inverse;
        x[lane] = position[0] * inverse;
        y[lane] = position[1] * inverse;
        u[lane] = position[2] * inverse;
        p[lane] = u[lane] * rho;
        q[lane] = rho * rho;
        powers[0][lane] = scale / q[lane];
        powers[1][lane] = scale / rho;
    }

    /** Sums the terms up to a degree in the first {@code count} lanes. */
    void sum(int count, int degree) {
        int highest = Math.min(degree, order + 1);
        for (int m = 2; m <= highest; m++) {
            multiply(count, powers[m - 2], q, powers[m]);
        }
        for (double[] sum : sums) {
            Arrays.fill(sum, 0, count, 0);
        }
        for (int m = highest; m >= 0; m--) {
            // The first two polynomials go with w^(m - 1), and have no term of order zero.
            int first = m == 0 ? 4 : 0;
            for (int k = first; k < 6 && m < highest; k += 2) {
                turn(count, x, y, sums[k], sums[k + 1]);
            }
            addOrder(count, m, degree, first);
        }
    }

    /** Writes the body-fixed acceleration of a lane that has been summed. */
    void acceleration(int lane, double[] a) {
        double wRe = sums[0][lane];
        double wIm = sums[1][lane];
        double uRe = sums[2][lane];
        double inward = sums[4][lane] + x[lane] * wRe - y[lane] * wIm + u[lane] * uRe;
        double g = mu * inverseR[lane] * inverseR[lane] / scale;
        a[0] = g * (wRe - inward * x[lane]);
        a[1] = g * (-wIm - inward * y[lane]);
        a[2] = g * (uRe - inward * u[lane]);
    }

    private void addOrder(int count, int m, int degree, int firstSum) {
        double[] older = powers[m];
        double[] old = zero;
        for (int n = m; n <= degree; n += BLOCK) {
            double[] c = columns[m];
            int at = CONSTANTS * (n - m);
            int left = degree - n + 1;
            if (left < BLOCK) {
                Arrays.fill(lastBlock, 0);
                System.arraycopy(c, at, lastBlock, 0, CONSTANTS * left);
                c = lastBlock;
                at = 0;
            }
            recur(count, c[at + ALPHA], p, q, older, old, b[0]);
            recur(count, c[at + CONSTANTS + ALPHA], p, q, old, b[0], b[1]);
            if (left > 2) {
                recur(count, c[at + 2 * CONSTANTS + ALPHA], p, q, b[0], b[1], b[2]);
                recur(count, c[at + 3 * CONSTANTS + ALPHA], p, q, b[1], b[2], b[3]);
            }
            older = b[2];
            old = b[3];
            for (int k = firstSum; k < 6; k++) {
                if (left > 2) {
                    addFour(count, c, at + AROUND + k, sums[k]);
                } else {
                    addTwo(count, c, at + AROUND + k, sums[k]);
                }
            }
        }
    }

    private static void recur(
            int count, double alpha, double[] p, double[] q, double[] older, double[] old, double[] now) {
        for (int j = 0; j < count; j++) {
            now[j] = alpha * p[j] * old[j] - q[j] * older[j];
        }
    }

    private void addFour(int count, double[] c, int at, double[] sum) {
        double[] b0 = b[0];
        double[] b1 = b[1];
        double[] b2 = b[2];
        double[] b3 = b[3];
        double c0 = c[at];
        double c1 = c[at + CONSTANTS];
        double c2 = c[at + 2 * CONSTANTS];
        double c3 = c[at + 3 * CONSTANTS];
        for (int j = 0; j < count; j++) {
            sum[j] += (c0 * b0[j] + c1 * b1[j]) + (c2 * b2[j] + c3 * b3[j]);
        }
    }

    private void addTwo(int count, double[] c, int at, double[] sum) {
        double[] b0 = b[0];
        double[] b1 = b[1];
        double c0 = c[at];
        double c1 = c[at + CONSTANTS];
        for (int j = 0; j < count; j++) {
            sum[j] += c0 * b0[j] + c1 * b1[j];
        }
    }

    /** Multiplies by w = x + i y. */
    private static void turn(int count, double[] x, double[] y, double[] re, double[] im) {
        for (int j = 0; j < count; j++) {
            double real = re[j];
            double imaginary = im[j];
            double xj = x[j];
            double yj = y[j];
            re[j] = real * xj - imaginary * yj;
            im[j] = real * yj + imaginary * xj;
        }
    }

    private static void multiply(int count, double[] one, double[] other, double[] product) {
        for (int j = 0; j < count; j++) {
            product[j] = one[j] * other[j];
        }
    }
}
