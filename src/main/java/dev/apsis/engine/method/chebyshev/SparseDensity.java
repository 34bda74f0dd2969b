package dev.apsis.engine.method.chebyshev;

import dev.apsis.engine.force.Environment;
import dev.apsis.engine.numerics.Chebyshev;
import dev.apsis.engine.orbit.Wgs84;
import java.util.Arrays;

/**
 * A costly density that is evaluated at only some of a segment's nodes. Its logarithm is far smoother along an orbit
 * than the gravity field that sets the nodes' spacing, and every second, fourth or eighth node is again a set of
 * Chebyshev nodes, so the rest can often be interpolated.
 *
 * <p>NRLMSISE-00 has seams: altitudes at which it jumps a little. A series errs far more across one than its tail
 * shows, so they are looked for directly.
 */
final class SparseDensity implements Environment.Density {
    private static final int LEAST_DEGREE = 4;

    /** The error of an interpolated density's mean over m intervals, as a multiple of its tail over m^2; measured. */
    private static final double MEAN_ERROR = 4;

    /** A held density follows a node's altitude by a scale height, which is measured over this rise at three nodes. */
    private static final double RISE_KM = 1;

    /**
     * The share of the change of a held density that its scale height misses: on a level path, and at most, which is
     * where the altitudes span {@link #STEEP_KM}.
     */
    private static final double LEVEL_MISS = 0.01;

    private static final double STEEP_MISS = 0.3;
    private static final double STEEP_KM = 600;

    /** The seams in km, each with the largest relative jump that has been measured there. */
    private static final double[][] SEAMS = {
        {72.5, 7e-4}, {123.435, 1e-3}, {160, 2e-4}, {200, 3e-7}, {250, 2e-6}, {300, 1e-4}, {450, 3e-5}
    };
    /** How far a seam's largest possible error may exceed what is allowed, since those errors are of either sign. */
    private static final double SEAM_ALLOWANCE = 10;

    private final Environment.Density source;
    private final double[] densities;
    private final double[] altitudes;
    private final double[] series;
    private final double[] folded;
    private final double[] value = new double[6];
    /** By node, the time and the Earth-fixed position of the last full sweep. */
    private final double[][] places;

    /** By node, the change of the density's logarithm in each km of altitude. */
    private final double[] slopes;

    private boolean slopesKnown;
    private NodeSweep.Detail detail = NodeSweep.Detail.FULL;
    private int node = NodeMemory.NO_NODE;
    private boolean interpolated;
    private long evaluations;

    SparseDensity(Environment.Density source, int nodes) {
        this.source = source;
        densities = new double[nodes];
        altitudes = new double[nodes];
        places = new double[nodes][4];
        slopes = new double[nodes];
        series = new double[6 * (nodes + 1)];
        folded = new double[series.length];
    }

    /** Starts a sweep, and returns the spacing of the nodes that must come first. */
    int begin(Chebyshev nodes, NodeSweep.Detail wanted) {
        detail = wanted;
        if (detail == NodeSweep.Detail.HELD && !slopesKnown) {
            measureSlopes(nodes);
        }
        if (detail != NodeSweep.Detail.FULL) {
            return 1;
        }
        int degree = nodes.degree();
        interpolated = false;
        slopesKnown = false;
        int stride = 1;
        while (degree % (2 * stride) == 0 && degree / (2 * stride) >= LEAST_DEGREE) {
            stride *= 2;
        }
        return stride;
    }

    void select(int index) {
        node = index;
    }

    /**
     * Fills in the nodes between those evaluated, unless that is too rough.
     *
     * @param allowed the error allowed in the segment's mean density, in kg/m^3
     */
    boolean interpolate(Chebyshev nodes, int stride, double allowed) {
        int m = nodes.degree() / stride;
        Chebyshev sparse = Chebyshev.ofDegree(m);
        double densest = 0;
        Arrays.fill(series, 0, 6 * (m + 1), 0);
        for (int j = 0; j <= m; j++) {
            densest = Math.max(densest, densities[j * stride]);
            series[6 * j] = Math.log(densities[j * stride]);
        }
        sparse.fold(series, folded);
        sparse.fit(folded, series);
        double tail = Math.abs(series[6 * m]) + Math.abs(series[6 * (m - 1)]);
        interpolated = tail < 0.1
                && densest * tail * Math.min(1, MEAN_ERROR / m) / m <= allowed
                && seam(nodes, stride, allowed) < 0;
        for (int j = 1; interpolated && j < nodes.degree(); j++) {
            if (j % stride != 0) {
                Chebyshev.values(series, m, nodes.node(j), value);
                densities[j] = Math.exp(value[0]);
            }
        }
        return interpolated;
    }

    /**
     * Finds the first seam that would spoil the segment's mean density by more than is allowed.
     *
     * @return where it is crossed, as a node's index and a fraction of the way to the next; negative if there is none
     */
    double seam(Chebyshev nodes, int stride, double allowed) {
        for (int j = 0; j < nodes.degree(); j += stride) {
            int next = j + stride;
            double weight = Math.sqrt(densities[j] * densities[next]) * (nodes.node(next) - nodes.node(j)) / 4;
            for (double[] seam : SEAMS) {
                double before = altitudes[j] - seam[0];
                double after = altitudes[next] - seam[0];
                if (before * after < 0 && seam[1] * weight > SEAM_ALLOWANCE * allowed) {
                    return j + stride * before / (before - after);
                }
            }
        }
        return -1;
    }

    /** The error in kg/m^3 of holding the density while the nodes move by a share of their distance. */
    double heldError(int degree, double moved) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = 0;
        for (int j = 0; j <= degree; j++) {
            lowest = Math.min(lowest, altitudes[j]);
            highest = Math.max(highest, altitudes[j]);
        }
        // The scale height is about an eighth of the altitude in the thermosphere, and less below it.
        double scaleHeight = Math.max(5, (lowest - 50) / 7);
        double miss = LEVEL_MISS + STEEP_MISS * Math.min(1, (highest - lowest) / STEEP_KM);
        return densest(degree) * miss * moved * Wgs84.EQUATORIAL_RADIUS_KM / scaleHeight;
    }

    /** Lays a parabola through the slopes at three nodes, which lie near Gauss's points. */
    private void measureSlopes(Chebyshev nodes) {
        int n = nodes.degree();
        int side = Math.max(1, Math.round(0.22f * n));
        int[] at = {side, n / 2, n - side};
        Arrays.fill(slopes, 0);
        for (int k : at) {
            double[] place = places[k];
            double r = Math.sqrt(place[1] * place[1] + place[2] * place[2] + place[3] * place[3]);
            double up = 1 + RISE_KM / r;
            double slope =
                    Math.log(source.at(place[0], up * place[1], up * place[2], up * place[3]) / densities[k]) / RISE_KM;
            evaluations++;
            for (int j = 0; j <= n; j++) {
                double weight = 1;
                for (int other : at) {
                    weight *=
                            other == k ? 1 : (nodes.node(j) - nodes.node(other)) / (nodes.node(k) - nodes.node(other));
                }
                slopes[j] += Double.isFinite(slope) ? weight * slope : 0;
            }
        }
        slopesKnown = true;
    }

    /** The greatest density of the last sweep. */
    double densest(int degree) {
        double most = 0;
        for (int j = 0; j <= degree; j++) {
            most = Math.max(most, densities[j]);
        }
        return most;
    }

    /** How many times the model itself has been evaluated. */
    long evaluations() {
        return evaluations;
    }

    @Override
    public double enter(double t, boolean forward) {
        return source.enter(t, forward);
    }

    @Override
    public double at(double t, double x, double y, double z) {
        if (node == NodeMemory.NO_NODE) {
            return source.at(t, x, y, z);
        }
        if (detail == NodeSweep.Detail.ROUGH) {
            return 0;
        }
        double altitude = Wgs84.altitude(Math.sqrt(x * x + y * y), z);
        if (detail == NodeSweep.Detail.HELD) {
            return densities[node] * Math.exp(slopes[node] * (altitude - altitudes[node]));
        }
        altitudes[node] = altitude;
        places[node][0] = t;
        places[node][1] = x;
        places[node][2] = y;
        places[node][3] = z;
        if (!interpolated) {
            evaluations++;
            densities[node] = source.at(t, x, y, z);
        }
        return densities[node];
    }
}
