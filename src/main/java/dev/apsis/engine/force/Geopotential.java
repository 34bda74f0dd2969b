package dev.apsis.engine.force;

import org.jspecify.annotations.Nullable;

/**
 * A field that turns with the Earth, less the part that {@link ZonalField} carries. Degrees that cannot matter at the
 * current distance are left out.
 */
final class Geopotential implements Force {
    private final Gravity.Harmonics gravity;

    /** Made when it is first needed, which a method that sums at many nodes at once never does. */
    private @Nullable HarmonicSum sum;

    /** By degree, the mean square of its pull at the surface, over that of the central pull. */
    private final double[] squaredShares;

    private final ZonalField zonal;
    private final EnvironmentCache cache;
    /** By degree, the square of the distance beyond which it and all higher degrees are negligible. */
    private final double[] reachSquared;

    private final double[] fixed = new double[3];
    private final double[] whole = new double[3];
    private final double[] carried = new double[3];

    Geopotential(Gravity.Harmonics gravity, ZonalField zonal, EnvironmentCache cache, double negligible) {
        this.gravity = gravity;
        this.squaredShares = new double[gravity.degree() + 1];
        this.zonal = zonal;
        this.cache = cache;
        this.reachSquared = new double[gravity.degree() + 2];
        GravityField field = gravity.field();
        // Of degree two, only the terms that ZonalField does not carry are counted.
        squaredShares[2] = 15 * (field.power(2, gravity.order()) - field.power(2, 0));
        double surface = field.mu() / (field.radius() * field.radius());
        for (int n = gravity.degree(); n > 2; n--) {
            double power = gravity.field().power(n, gravity.order());
            squaredShares[n] = (2 * n + 1) * (n + 1) * power;
            // The most that degree n can pull at the surface, by the addition theorem. It falls as r^-(n + 2).
            double most = surface * (2 * n + 1) * Math.sqrt((n + 1) * power);
            double reach = power == 0 ? 0 : field.radius() * Math.pow(most / negligible, 1.0 / (n + 2));
            reachSquared[n] = Math.max(reach * reach, reachSquared[n + 1]);
        }
    }

    Gravity.Harmonics gravity() {
        return gravity;
    }

    /** The root mean square of the pull of the degrees above one, over the central pull, at a squared distance. */
    double shareAbove(int degree, double r2) {
        double fall = gravity.field().radius() * gravity.field().radius() / r2;
        double sum = 0;
        for (int n = gravity.degree(); n > 0; n--) {
            sum = fall * (sum + (n > degree ? squaredShares[n] : 0));
        }
        return Math.sqrt(sum);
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
        if (sum == null) {
            sum = new HarmonicSum(gravity);
        }
        sum.evaluate(fixed, degree, whole);
        zonal.evaluate(state, carried);
        double[] m = cache.toEarthFixed(t);
        for (int i = 0; i < 3; i++) {
            a[i] += m[i] * whole[0] + m[3 + i] * whole[1] + m[6 + i] * whole[2] - carried[i];
        }
    }
}
