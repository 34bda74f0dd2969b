package dev.apsis.engine.force;

/**
 * A field that turns with the Earth, less the part that {@link ZonalField} carries. Degrees that cannot matter at the
 * current distance are left out.
 */
final class Geopotential implements Force {
    private final HarmonicSum sum;
    private final ZonalField zonal;
    private final EnvironmentCache cache;
    /** By degree, the square of the distance beyond which it and all higher degrees are negligible. */
    private final double[] reachSquared;

    private final double[] fixed = new double[3];
    private final double[] whole = new double[3];
    private final double[] carried = new double[3];

    Geopotential(Gravity.Harmonics gravity, ZonalField zonal, EnvironmentCache cache, double negligible) {
        this.sum = new HarmonicSum(gravity);
        this.zonal = zonal;
        this.cache = cache;
        this.reachSquared = new double[gravity.degree() + 2];
        GravityField field = gravity.field();
        double surface = field.mu() / (field.radius() * field.radius());
        for (int n = gravity.degree(); n > 2; n--) {
            double power = 0;
            for (int m = 0; m <= Math.min(n, gravity.order()); m++) {
                power += field.c(n, m) * field.c(n, m) + field.s(n, m) * field.s(n, m);
            }
            // The most that degree n can pull at the surface, by the addition theorem. It falls as r^-(n + 2).
            double most = surface * (2 * n + 1) * Math.sqrt((n + 1) * power);
            double reach = power == 0 ? 0 : field.radius() * Math.pow(most / negligible, 1.0 / (n + 2));
            reachSquared[n] = Math.max(reach * reach, reachSquared[n + 1]);
        }
    }

    /** The highest degree that matters at a squared distance. */
    int degreeAt(double r2) {
        int degree = reachSquared.length - 2;
        while (degree > 2 && r2 > reachSquared[degree]) {
            degree--;
        }
        return degree;
    }

    @Override
    public boolean readsVelocity() {
        return false;
    }

    @Override
    public void add(double t, double[] state, double[] a) {
        int degree = degreeAt(state[0] * state[0] + state[1] * state[1] + state[2] * state[2]);
        cache.earthFixed(t, state, fixed);
        sum.evaluate(fixed, degree, whole);
        zonal.evaluate(state, carried);
        double[] m = cache.toEarthFixed(t);
        for (int i = 0; i < 3; i++) {
            a[i] += m[i] * whole[0] + m[3 + i] * whole[1] + m[6 + i] * whole[2] - carried[i];
        }
    }
}
