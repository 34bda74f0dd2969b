package dev.apsis.engine.force;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run's view of the environment. Several forces ask about the same instant, and it is looked up once. */
public final class EnvironmentCache {
    private final Environment environment;
    private final List<Body> bodies;
    private final double[] positions;
    private final double[] matrix = new double[9];
    private Environment.@Nullable Positions ephemeris;
    private Environment.@Nullable EarthRotation rotation;
    private double positionsTime = Double.NaN;
    private double matrixTime = Double.NaN;

    public EnvironmentCache(Environment environment, List<Body> bodies) {
        this.environment = environment;
        this.bodies = bodies;
        this.positions = new double[3 * bodies.size()];
    }

    /** The bodies' x, y, z, in their order. */
    public double[] positions(double t) {
        if (t != positionsTime) {
            if (ephemeris == null) {
                ephemeris = environment.positions(bodies);
            }
            ephemeris.at(t, positions);
            positionsTime = t;
        }
        return positions;
    }

    /** From GCRF to ITRF, row by row. */
    public double[] toEarthFixed(double t) {
        if (t != matrixTime) {
            rotation().matrixAt(t, matrix);
            matrixTime = t;
        }
        return matrix;
    }

    public Environment.EarthRotation rotation() {
        if (rotation == null) {
            rotation = environment.earthRotation();
        }
        return rotation;
    }

    /** Writes the ITRF position of a GCRF one. */
    public void earthFixed(double t, double[] r, double[] fixed) {
        double[] m = toEarthFixed(t);
        fixed[0] = m[0] * r[0] + m[1] * r[1] + m[2] * r[2];
        fixed[1] = m[3] * r[0] + m[4] * r[1] + m[5] * r[2];
        fixed[2] = m[6] * r[0] + m[7] * r[1] + m[8] * r[2];
    }
}
