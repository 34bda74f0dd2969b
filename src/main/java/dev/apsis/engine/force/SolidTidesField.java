package dev.apsis.engine.force;

/**
 * The field of the solid tides: seventeen fully normalised harmonics, in the order C20, C21, S21, C22, S22, then C30 to
 * S33, then C40 to S42. They are given on GCRF axes, where the bulges turn slowly, so no rotation is needed.
 *
 * <p>As in Pines (1973), each harmonic is a polynomial in the direction (s, t, u) of the position: a function of u, times
 * the real or the imaginary part of (s + i t)^m.
 */
public final class SolidTidesField implements Force {
    public static final int TERMS = 17;

    /** The coefficients belong to this mass, in km^3/s^2, and this radius, in km. They are those of EGM96 and EGM2008. */
    public static final double MU = Gravity.EARTH_MU;

    public static final double RADIUS = 6378.1363;

    /** By degree and order: the normalising factor, times what the Legendre function's polynomial below leaves out. */
    private static final double N20 = Math.sqrt(5) / 2;

    private static final double N21 = Math.sqrt(15);
    private static final double N22 = Math.sqrt(15) / 2;
    private static final double N30 = Math.sqrt(7) / 2;
    private static final double N31 = Math.sqrt(21.0 / 8);
    private static final double N32 = Math.sqrt(105) / 2;
    private static final double N33 = Math.sqrt(35.0 / 8);
    private static final double N40 = 3.0 / 8;
    private static final double N41 = 3 * Math.sqrt(10) / 4;
    private static final double N42 = 3 * Math.sqrt(5) / 4;

    private final Environment.Tides tides;
    private final double[] k = new double[TERMS];
    private double time = Double.NaN;

    SolidTidesField(Environment.Tides tides) {
        this.tides = tides;
    }

    /** Writes the value of each harmonic in the direction of a unit vector. */
    public static void harmonics(double s, double t, double u, double[] y) {
        double u2 = u * u;
        double c2 = s * s - t * t;
        double s2 = 2 * s * t;
        y[0] = N20 * (3 * u2 - 1);
        pair(y, 1, N21 * u, s, t);
        pair(y, 3, N22, c2, s2);
        y[5] = N30 * (5 * u2 - 3) * u;
        pair(y, 6, N31 * (5 * u2 - 1), s, t);
        pair(y, 8, N32 * u, c2, s2);
        pair(y, 10, N33, s * c2 - t * s2, s * s2 + t * c2);
        y[12] = N40 * ((35 * u2 - 30) * u2 + 3);
        pair(y, 13, N41 * (7 * u2 - 3) * u, s, t);
        pair(y, 15, N42 * (7 * u2 - 1), c2, s2);
    }

    private static void pair(double[] y, int at, double legendre, double cosine, double sine) {
        y[at] = legendre * cosine;
        y[at + 1] = legendre * sine;
    }

    @Override
    public boolean readsVelocity() {
        return false;
    }

    @Override
    public void add(double when, double[] state, double[] a) {
        if (when != time) {
            tides.at(when, k);
            time = when;
        }
        double inverseR = 1 / Math.sqrt(state[0] * state[0] + state[1] * state[1] + state[2] * state[2]);
        double s = state[0] * inverseR;
        double t = state[1] * inverseR;
        double u = state[2] * inverseR;
        double u2 = u * u;
        double c2 = s * s - t * t;
        double s2 = 2 * s * t;

        // wn = mu R^n / r^(n + 2); pnm is wn times the function of u; dnm is C cos + S sin of the order's angle.
        double ratio = RADIUS * inverseR;
        double w2 = MU * inverseR * inverseR * ratio * ratio;
        double w3 = w2 * ratio;
        double w4 = w3 * ratio;
        double p21 = w2 * N21 * u;
        double p22 = w2 * N22;
        double p31 = w3 * N31 * (5 * u2 - 1);
        double p32 = w3 * N32 * u;
        double p33 = w3 * N33;
        double p41 = w4 * N41 * (7 * u2 - 3) * u;
        double p42 = w4 * N42 * (7 * u2 - 1);
        double d21 = k[1] * s + k[2] * t;
        double d22 = k[3] * c2 + k[4] * s2;
        double d31 = k[6] * s + k[7] * t;
        double d32 = k[8] * c2 + k[9] * s2;
        double d41 = k[13] * s + k[14] * t;
        double d42 = k[15] * c2 + k[16] * s2;

        // The derivatives of the potential over r by s, t and u, as if the three were independent.
        double second = 2 * (p22 * k[3] + p32 * k[8] + p42 * k[15]);
        double secondSine = 2 * (p22 * k[4] + p32 * k[9] + p42 * k[16]);
        double thirdByS = p33 * (k[10] * c2 + k[11] * s2);
        double thirdByT = p33 * (k[11] * c2 - k[10] * s2);
        double byS = p21 * k[1] + p31 * k[6] + p41 * k[13] + second * s + secondSine * t + 3 * thirdByS;
        double byT = p21 * k[2] + p31 * k[7] + p41 * k[14] + secondSine * s - second * t + 3 * thirdByT;
        double byU = w2 * (N20 * 6 * u * k[0] + N21 * d21)
                + w3 * (N30 * (15 * u2 - 3) * k[5] + N31 * 10 * u * d31 + N32 * d32)
                + w4 * (N40 * (140 * u2 - 60) * u * k[12] + N41 * (21 * u2 - 3) * d41 + N42 * 14 * u * d42);

        // Each degree's potential over r, which falls as r^-(n + 1).
        double v2 = w2 * N20 * (3 * u2 - 1) * k[0] + p21 * d21 + p22 * d22;
        double v3 = w3 * N30 * (5 * u2 - 3) * u * k[5] + p31 * d31 + p32 * d32 + (thirdByS * s + thirdByT * t);
        double v4 = w4 * N40 * ((35 * u2 - 30) * u2 + 3) * k[12] + p41 * d41 + p42 * d42;
        double radial = 3 * v2 + 4 * v3 + 5 * v4 + (s * byS + t * byT + u * byU);
        a[0] += byS - radial * s;
        a[1] += byT - radial * t;
        a[2] += byU - radial * u;
    }
}
