package dev.apsis.engine.force;

/**
 * The gradient of a spherical-harmonic field from degree 2 up, in the formulation of Pines (1973), which is regular at
 * the poles. With u = z / r and w = (x + i y) / r, the potential is
 *
 * <pre>U = (mu / r) Re sum_m w^m sum_n B_nm (C_nm - i S_nm),   B_nm = (R / r)^n d^m P_n / du^m, fully normalised.</pre>
 *
 * <p>The sums over n are taken a degree at a time, for all orders at once. Those loops carry nothing from one order to
 * the next, so the JIT vectorises them. The sum over m is then Horner's rule in w.
 */
final class HarmonicSum {
    private final double mu;
    private final double radius;
    private final int order;
    /** B overflows near the poles at high degree, so it is carried scaled (Holmes and Featherstone 2002). */
    private final double scale;

    private final Row[] rows;
    private final double[][] b;
    private final double[] sumC;
    private final double[] sumS;
    private final double[] radialC;
    private final double[] radialS;
    private final double[] polarC;
    private final double[] polarS;

    /**
     * One degree's constants, by order m. The recursion is B_n = alpha u (R / r) B_(n-1) - beta (R / r)^2 B_(n-2).
     * Since dB_nm / du is a multiple of B_n(m+1), the polar coefficients of order m stand at m + 1.
     */
    private record Row(
            double[] alpha, double[] beta, double diagonal, double[] c, double[] s, double[] polarC, double[] polarS) {}

    HarmonicSum(Gravity.Harmonics gravity) {
        mu = gravity.mu();
        radius = gravity.field().radius();
        order = gravity.order();
        scale = scale(gravity.degree());
        rows = new Row[gravity.degree() + 1];
        for (int n = 1; n < rows.length; n++) {
            rows[n] = row(gravity.field(), n, order);
        }
        int width = order + 2;
        b = new double[3][width];
        sumC = new double[width];
        sumS = new double[width];
        radialC = new double[width];
        radialS = new double[width];
        polarC = new double[width];
        polarS = new double[width];
    }

    static double scale(int degree) {
        return degree > 900 ? 0x1p-700 : 1;
    }

    /** B_nn over (R / r) B_(n-1)(n-1). */
    static double diagonal(int n) {
        return Math.sqrt(n == 1 ? 3 : (2 * n + 1.0) / (2 * n));
    }

    static double alpha(int n, int m) {
        return Math.sqrt((2 * n + 1.0) / ((double) (n - m) * (n + m)) * (2 * n - 1));
    }

    static double beta(int n, int m) {
        double common = (2 * n + 1.0) / ((double) (n - m) * (n + m));
        return m == n - 1 ? 0 : Math.sqrt(common * (n + m - 1) * (n - m - 1) / (2 * n - 3));
    }

    /** dB_nm / du over B_n(m+1). */
    static double polar(int n, int m) {
        return Math.sqrt((n - m) * (n + m + 1.0) / (m == 0 ? 2 : 1));
    }

    private static Row row(GravityField field, int n, int order) {
        int width = Math.min(n, order + 1) + 1;
        Row row = new Row(
                new double[width],
                new double[width],
                diagonal(n),
                new double[width],
                new double[width],
                new double[width],
                new double[width]);
        for (int m = 0; m < Math.min(n, width); m++) {
            row.alpha[m] = alpha(n, m);
            row.beta[m] = beta(n, m);
        }
        for (int m = 0; n >= 2 && m <= Math.min(n, order); m++) {
            row.c[m] = field.c(n, m);
            row.s[m] = field.s(n, m);
            if (m < n) {
                double k = polar(n, m);
                row.polarC[m + 1] = k * row.c[m];
                row.polarS[m + 1] = k * row.s[m];
            }
        }
        return row;
    }

    /** Writes the acceleration at a body-fixed position, from the terms up to {@code degree}. */
    void evaluate(double[] position, int degree, double[] a) {
        double inverseR =
                1 / Math.sqrt(position[0] * position[0] + position[1] * position[1] + position[2] * position[2]);
        double x = position[0] * inverseR;
        double y = position[1] * inverseR;
        double u = position[2] * inverseR;
        sumOverDegrees(degree, u, radius * inverseR);

        // Three complex polynomials in w: the derivative in w itself, the one in u, and the one in r.
        double wRe = 0;
        double wIm = 0;
        double uRe = 0;
        double uIm = 0;
        double rRe = 0;
        double rIm = 0;
        for (int m = Math.min(degree, order); m >= 0; m--) {
            double re = wRe * x - wIm * y + (m + 1) * sumC[m + 1];
            wIm = wRe * y + wIm * x - (m + 1) * sumS[m + 1];
            wRe = re;
            re = uRe * x - uIm * y + polarC[m + 1];
            uIm = uRe * y + uIm * x - polarS[m + 1];
            uRe = re;
            re = rRe * x - rIm * y + radialC[m];
            rIm = rRe * y + rIm * x - radialS[m];
            rRe = re;
        }
        double inward = rRe + x * wRe - y * wIm + u * uRe;
        double g = mu * inverseR * inverseR / scale;
        a[0] = g * (wRe - inward * x);
        a[1] = g * (-wIm - inward * y);
        a[2] = g * (uRe - inward * u);
    }

    private void sumOverDegrees(int degree, double u, double rho) {
        for (int m = Math.min(degree, order) + 1; m >= 0; m--) {
            sumC[m] = 0;
            sumS[m] = 0;
            radialC[m] = 0;
            radialS[m] = 0;
            polarC[m] = 0;
            polarS[m] = 0;
        }
        double[] older = b[0];
        double[] old = b[1];
        double[] current = b[2];
        old[0] = scale;
        for (int n = 1; n <= degree; n++) {
            Row row = rows[n];
            int width = row.c.length;
            if (n <= width) {
                older[n - 1] = 0;
            }
            recur(width, row.alpha, row.beta, u * rho, rho * rho, older, old, current);
            if (n < width) {
                current[n] = row.diagonal * rho * old[n - 1];
            }
            accumulate(width, current, row.c, n + 1, sumC, radialC);
            accumulate(width, current, row.s, n + 1, sumS, radialS);
            accumulate(width, current, row.polarC, row.polarS);
            double[] free = older;
            older = old;
            old = current;
            current = free;
        }
    }

    private static void recur(
            int width, double[] alpha, double[] beta, double p, double q, double[] older, double[] old, double[] out) {
        for (int m = 0; m < width; m++) {
            out[m] = alpha[m] * p * old[m] - beta[m] * q * older[m];
        }
    }

    private static void accumulate(int width, double[] b, double[] c, double weight, double[] sum, double[] radial) {
        for (int m = 0; m < width; m++) {
            double term = b[m] * c[m];
            sum[m] += term;
            radial[m] += weight * term;
        }
    }

    private void accumulate(int width, double[] b, double[] c, double[] s) {
        for (int m = 0; m < width; m++) {
            double value = b[m];
            polarC[m] += value * c[m];
            polarS[m] += value * s[m];
        }
    }
}
