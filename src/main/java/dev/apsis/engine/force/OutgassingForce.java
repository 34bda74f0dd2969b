package dev.apsis.engine.force;

import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Constants;

/**
 * Outgassing after Marsden, Sekanina and Yeomans (1973): g(r) (A1 radial + A2 transverse + A3 normal). A radial
 * trajectory has no plane, and feels A1 alone.
 */
record OutgassingForce(Forces.Outgassing parameters) implements Force {
    private static final double AU_PER_DAY_SQUARED = Center.AU_KM / (Constants.DAY_S * Constants.DAY_S);
    /** Within this angle of a radial motion A2 and A3 fade out, or they would flip the plane at every step. */
    private static final double NEARLY_RADIAL = 1e-6;

    @Override
    public void add(double t, double[] state, double[] a) {
        double x = state[0];
        double y = state[1];
        double z = state[2];
        double r = Math.sqrt(x * x + y * y + z * z);
        Forces.Law law = parameters.law();
        double log = Math.log(r / (law.r0Au() * Center.AU_KM));
        double cutOff = law.k() == 0 ? 0 : law.k() * Math.log(1 + Math.exp(law.n() * log));
        double g = AU_PER_DAY_SQUARED * law.alpha() * Math.exp(-law.m() * log - cutOff);
        double hx = y * state[5] - z * state[4];
        double hy = z * state[3] - x * state[5];
        double hz = x * state[4] - y * state[3];
        double h = Math.sqrt(hx * hx + hy * hy + hz * hz);
        double v = Math.sqrt(state[3] * state[3] + state[4] * state[4] + state[5] * state[5]);
        double perMomentum = h == 0 ? 0 : g / Math.max(h, NEARLY_RADIAL * r * v);
        double radial = g * parameters.a1() / r;
        double transverse = perMomentum * parameters.a2() / r;
        double normal = perMomentum * parameters.a3();
        a[0] += radial * x + transverse * (hy * z - hz * y) + normal * hx;
        a[1] += radial * y + transverse * (hz * x - hx * z) + normal * hy;
        a[2] += radial * z + transverse * (hx * y - hy * x) + normal * hz;
    }
}
