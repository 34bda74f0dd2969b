package dev.apsis.engine.force;

/** The field that turns with the Earth, less its {@link ZonalField}, at all the nodes of a segment at once. */
public final class FieldAtNodes {
    private final Geopotential geopotential;
    private final ZonalField zonal;
    private final EnvironmentCache cache;
    private final HarmonicLanes lanes;
    private final double[][] toEarthFixed;
    private final double[][] carried;
    private final double[] squaredDistances;
    private final double[] fixed = new double[3];

    FieldAtNodes(Geopotential geopotential, ZonalField zonal, EnvironmentCache cache, int nodes) {
        this.geopotential = geopotential;
        this.zonal = zonal;
        this.cache = cache;
        lanes = new HarmonicLanes(geopotential.gravity(), nodes);
        toEarthFixed = new double[nodes][9];
        carried = new double[nodes][3];
        squaredDistances = new double[nodes];
    }

    /** Says where a node is. It stays there until it is placed again. */
    public void place(int node, double t, double[] state) {
        System.arraycopy(cache.toEarthFixed(t), 0, toEarthFixed[node], 0, 9);
        cache.earthFixed(t, state, fixed);
        lanes.place(node, fixed);
        zonal.evaluate(state, carried[node]);
        squaredDistances[node] = state[0] * state[0] + state[1] * state[1] + state[2] * state[2];
    }

    /** The highest degree that matters at any of the first {@code count} nodes. */
    public int degree(int count) {
        return geopotential.degreeAt(nearestSquared(count));
    }

    /** The typical pull of the degrees above one, as a share of the central pull, at the nearest of those nodes. */
    public double shareAbove(int degree, int count) {
        return geopotential.shareAbove(degree, nearestSquared(count));
    }

    /** Writes the acceleration of the terms up to a degree: three numbers for each of the first {@code count} nodes. */
    public void evaluate(int count, int degree, double[] accelerations) {
        lanes.sum(count, degree);
        for (int j = 0; j < count; j++) {
            lanes.acceleration(j, fixed);
            double[] m = toEarthFixed[j];
            for (int i = 0; i < 3; i++) {
                accelerations[3 * j + i] = m[i] * fixed[0] + m[3 + i] * fixed[1] + m[6 + i] * fixed[2] - carried[j][i];
            }
        }
    }

    private double nearestSquared(int count) {
        double least = Double.POSITIVE_INFINITY;
        for (int j = 0; j < count; j++) {
            least = squaredDistances[j] < least ? squaredDistances[j] : least;
        }
        return least;
    }
}
