package dev.apsis.engine.force;

import java.util.Arrays;
import java.util.List;

/**
 * Point masses at s, pulling on the object at r and on the centre: mu (d / |d|^3 - s / |s|^3) with d = s - r. The two
 * terms nearly cancel, so 1 / |d|^3 - 1 / |s|^3 is formed from |s|^2 - |d|^2 = r . (s + d).
 */
final class ThirdBodies implements Force {
    private final List<Body> bodies;
    private final EnvironmentCache cache;
    private final double[] mu;
    /** For each body, the least distance from it of any evaluation since it was last asked about. */
    private final double[] nearest;

    ThirdBodies(List<Body> bodies, Environment environment, EnvironmentCache cache) {
        this.bodies = bodies;
        this.cache = cache;
        this.mu = bodies.stream().mapToDouble(environment::mu).toArray();
        this.nearest = new double[mu.length];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    }

    @Override
    public void add(double t, double[] state, double[] a) {
        double[] positions = cache.positions(t);
        double x = state[0];
        double y = state[1];
        double z = state[2];
        for (int i = 0; i < mu.length; i++) {
            double sx = positions[3 * i];
            double sy = positions[3 * i + 1];
            double sz = positions[3 * i + 2];
            double dx = sx - x;
            double dy = sy - y;
            double dz = sz - z;
            double s2 = sx * sx + sy * sy + sz * sz;
            double d2 = dx * dx + dy * dy + dz * dz;
            double s = Math.sqrt(s2);
            double d = Math.sqrt(d2);
            double s3Sum = s2 * s * (s + d);
            double common = mu[i] / (d2 * d * s3Sum);
            double towardBody = common * (x * (sx + dx) + y * (sy + dy) + z * (sz + dz)) * (s2 + s * d + d2);
            double towardCentre = common * s3Sum;
            a[0] += towardBody * sx - towardCentre * x;
            a[1] += towardBody * sy - towardCentre * y;
            a[2] += towardBody * sz - towardCentre * z;
            if (d < nearest[i]) {
                nearest[i] = d;
            }
        }
    }

    @Override
    public boolean readsVelocity() {
        return false;
    }

    /** The least distance from a body, in its radii, of the evaluations since the last call. */
    double takeNearest(int body) {
        double radii = nearest[body] / bodies.get(body).radiusKm();
        nearest[body] = Double.POSITIVE_INFINITY;
        return radii;
    }
}
