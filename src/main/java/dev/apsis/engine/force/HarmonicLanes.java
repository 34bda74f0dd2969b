package dev.apsis.engine.force;

import java.util.Arrays;

/**
 * The sum of {@link HarmonicSum} at many points at once. Every inner loop runs over the points with its coefficients in
 * registers, so the JIT gives each point a vector lane. No lane meets another, so the bits do not depend on the width of
 * the vectors.
 *
 * <p>Orders are taken from the highest down, by Horner's rule in w, and each order's degrees four at a time. The loops
 * are kept small, because the JIT of Java 17 vectorises no large one.
 */
final class HarmonicLanes {
    private static final int BLOCK = 4;

    // The place of each constant among those of one degree and order.
    private static final int ALPHA = 0;
    private static final int BETA = 1;
    private static final int AROUND = 2;
    private static final int POLAR = 4;
    private static final int RADIAL = 6;
    private static final int CONSTANTS = 8;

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
        for (int n = m; n <= gravity.degree(); n++) {
            int at = CONSTANTS * (n - m);
            // The recursion starts itself: with these, its first step turns the power of R / r into the diagonal term.
            column[at + ALPHA] = n == m ? 0 : HarmonicSum.alpha(n, m);
            column[at + BETA] = n == m ? -diagonal : HarmonicSum.beta(n, m);
            if (n >= 2 && m <= gravity.order()) {
                column[at + AROUND] = m * field.c(n, m);
                column[at + AROUND + 1] = -m * field.s(n, m);
                column[at + RADIAL] = (n + 1) * field.c(n, m);
                column[at + RADIAL + 1] = -(n + 1) * field.s(n, m);
            }
            if (n >= 2 && m > 0) {
                column[at + POLAR] = HarmonicSum.polar(n, m - 1) * field.c(n, m - 1);
                column[at + POLAR + 1] = -HarmonicSum.polar(n, m - 1) * field.s(n, m - 1);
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
            recur(count, c, at, older, old, b[0], b[1]);
            if (left > 2) {
                recur(count, c, at + 2 * CONSTANTS, b[0], b[1], b[2], b[3]);
            }
            older = b[2];
            old = b[3];
            for (int k = firstSum; k < 6; k += 2) {
                accumulate(count, c, at + AROUND + k, left > 2 ? 2 : 0, sums[k], sums[k + 1]);
            }
        }
    }

    /** Two steps of B_n = alpha u (R / r) B_(n-1) - beta (R / r)^2 B_(n-2). */
    private void recur(int count, double[] c, int at, double[] older, double[] old, double[] first, double[] second) {
        double alpha0 = c[at + ALPHA];
        double beta0 = c[at + BETA];
        double alpha1 = c[at + CONSTANTS + ALPHA];
        double beta1 = c[at + CONSTANTS + BETA];
        double[] ps = p;
        double[] qs = q;
        for (int j = 0; j < count; j++) {
            double pj = ps[j];
            double qj = qs[j];
            double before = old[j];
            double now = alpha0 * pj * before - beta0 * qj * older[j];
            first[j] = now;
            second[j] = alpha1 * pj * now - beta1 * qj * before;
        }
    }

    /** Adds a block's terms. In a block of two, the rows beyond are any finite ones, since their constants are zero. */
    private void accumulate(int count, double[] c, int at, int thirdRow, double[] re, double[] im) {
        double[] b0 = b[0];
        double[] b1 = b[1];
        double[] b2 = b[thirdRow];
        double[] b3 = b[thirdRow + 1];
        double c0 = c[at];
        double s0 = c[at + 1];
        double c1 = c[at + CONSTANTS];
        double s1 = c[at + CONSTANTS + 1];
        double c2 = c[at + 2 * CONSTANTS];
        double s2 = c[at + 2 * CONSTANTS + 1];
        double c3 = c[at + 3 * CONSTANTS];
        double s3 = c[at + 3 * CONSTANTS + 1];
        for (int j = 0; j < count; j++) {
            double v0 = b0[j];
            double v1 = b1[j];
            double v2 = b2[j];
            double v3 = b3[j];
            re[j] += (c0 * v0 + c1 * v1) + (c2 * v2 + c3 * v3);
            im[j] += (s0 * v0 + s1 * v1) + (s2 * v2 + s3 * v3);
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
