package dev.apsis.engine.force;

import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Wgs84;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The forces of one run, on one thread. The acceleration is
 *
 * <pre>-mu r / |r|^3 + zonal + remainder + sunlight</pre>
 *
 * where the remainder is smooth and costly, so that a method may hold it while it corrects a state, and sunlight is
 * cheap but has edges. States are arrays that begin x, y, z, vx, vy, vz, and times count from {@link #begin}'s origin.
 * Every evaluation stays on one side of the shadow's edges and the density's jumps until it is told to cross.
 */
public final class ForceModel {
    private final double mu;
    private final ZonalField zonal;
    private final EnvironmentCache cache;
    private final Force[] remainder;
    private final @Nullable Geopotential geopotential;
    /** For each term of the remainder, when it next jumps. */
    private final double[] jumps;

    private @Nullable ThirdBodies thirdBodies;
    private @Nullable Wobble wobble;
    private @Nullable Sunlight sunlight;
    private final double[] scratch = new double[3];
    private double origin;
    private boolean forward = true;
    private double nextJump = Double.POSITIVE_INFINITY;
    private long evaluations;

    /** A model that leaves nothing out. */
    public ForceModel(Forces forces, Center center, Environment environment) {
        this(forces, center, environment, 0);
    }

    /** A model that may leave out each degree of gravity where it pulls less than {@code negligible}, in km/s^2. */
    public ForceModel(Forces forces, Center center, Environment environment, double negligible) {
        mu = forces.gravity().mu();
        zonal = ZonalField.of(forces.gravity());
        cache = new EnvironmentCache(environment, forces.thirdBodies());
        geopotential = forces.gravity() instanceof Gravity.Harmonics harmonics && harmonics.degree() >= 2
                ? new Geopotential(harmonics, zonal, cache, negligible)
                : null;

        List<Force> terms = new ArrayList<>();
        if (geopotential != null) {
            terms.add(geopotential);
        }
        double massLossRate = 0;
        for (Perturbation perturbation : forces.perturbations()) {
            massLossRate += perturbation.massLossRate();
        }
        ForceContext context = new ForceContext(forces.gravity(), center, environment, cache, massLossRate);
        for (Perturbation perturbation : forces.perturbations()) {
            Force force = perturbation.force(context);
            if (force instanceof Sunlight light) {
                sunlight = light;
            } else {
                terms.add(force);
            }
            thirdBodies = force instanceof ThirdBodies bodies ? bodies : thirdBodies;
            wobble = force instanceof AirDrag drag ? drag.wobble() : wobble;
        }
        remainder = terms.toArray(Force[]::new);
        jumps = new double[remainder.length];
    }

    public double mu() {
        return mu;
    }

    /** Starts an arc at this state. Later times count from {@code origin}, which is in seconds from the epoch. */
    public void begin(double origin, double[] state, boolean forward) {
        this.origin = origin;
        this.forward = forward;
        nextJump = origin;
        Arrays.fill(jumps, origin);
        crossJump();
        if (sunlight != null) {
            sunlight.locate(origin, state);
        }
    }

    /** Writes everything but the central point mass. */
    public void perturbation(double t, double[] state, double[] a) {
        remainder(t, state, a);
        addSunlight(t, state, a);
        zonal(state, scratch);
        a[0] += scratch[0];
        a[1] += scratch[1];
        a[2] += scratch[2];
    }

    /** Writes the zonal field's acceleration -grad V, and returns V. */
    public double zonal(double[] state, double[] a) {
        if (remainder.length == 0) {
            evaluations++;
        }
        return zonal.evaluate(state, a);
    }

    /** The zonal field's V, for converting a state. It is not counted as an evaluation. */
    public double potential(double[] state) {
        return zonal.evaluate(state, scratch);
    }

    /** Writes the smooth, costly part. */
    public void remainder(double t, double[] state, double[] a) {
        a[0] = 0;
        a[1] = 0;
        a[2] = 0;
        if (remainder.length > 0) {
            evaluations++;
            for (Force force : remainder) {
                force.add(origin + t, state, a);
            }
        }
    }

    /** The turning field, for a method that evaluates it at up to so many nodes at once; null if there is none. */
    public @Nullable FieldAtNodes fieldAtNodes(int nodes) {
        return geopotential == null ? null : new FieldAtNodes(geopotential, zonal, cache, nodes);
    }

    /** Writes the remainder without the turning field. It counts as an evaluation. */
    public void remainderBesidesField(double t, double[] state, double[] a) {
        a[0] = 0;
        a[1] = 0;
        a[2] = 0;
        evaluations += remainder.length == 0 ? 0 : 1;
        for (int i = geopotential == null ? 0 : 1; i < remainder.length; i++) {
            remainder[i].add(origin + t, state, a);
        }
    }

    /** The highest degree of the turning field that matters at a distance, in km; zero if there is no such field. */
    public int degreeAt(double distance) {
        return geopotential == null ? 0 : geopotential.degreeAt(distance * distance);
    }

    public void addSunlight(double t, double[] state, double[] a) {
        if (sunlight != null) {
            sunlight.add(origin + t, state, a);
        }
    }

    /** Counts evaluations of the remainder, or of the zonal field where there is no remainder to hold. */
    public long evaluations() {
        return evaluations;
    }

    /** Whether the force is too rough for a high-order error estimate, as it is in the penumbra. */
    public boolean rough() {
        return sunlight != null && sunlight.rough();
    }

    /** While frozen, the rough part keeps the value that it last had. */
    public void freezeRough(boolean frozen) {
        if (sunlight != null) {
            sunlight.freeze(frozen);
        }
    }

    /** How many shadow edges bound the current region. */
    public int edges() {
        return sunlight == null ? 0 : sunlight.edges();
    }

    /** Of order one at most, positive within the current region, and zero on the given edge of it. */
    public double clearance(int edge, double t, double[] state) {
        return Objects.requireNonNull(sunlight).clearance(edge, origin + t, state);
    }

    /** Whether the light goes out at once at the shadow's edge, with no penumbra. */
    public boolean sharpShadow() {
        return sunlight != null && sunlight.sharp();
    }

    public void crossEdge(int edge) {
        Objects.requireNonNull(sunlight).cross(edge);
    }

    /** When a force next jumps, as the density does at midnight; infinite if none ever does. */
    public double nextJump() {
        return nextJump - origin;
    }

    public void crossJump() {
        double now = nextJump;
        nextJump = forward ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        for (int i = 0; i < remainder.length; i++) {
            if (jumps[i] == now) {
                jumps[i] = remainder[i].enter(now, forward);
            }
            nextJump = forward ? Math.min(nextJump, jumps[i]) : Math.max(nextJump, jumps[i]);
        }
    }

    /** The daily wobble of the exponential atmosphere; null without that atmosphere. */
    public @Nullable Wobble wobble() {
        return wobble;
    }

    /** Where times count from, in seconds from the epoch. */
    public double origin() {
        return origin;
    }

    /** The height above the WGS84 ellipsoid, in km. */
    public double altitude(double t, double[] state) {
        cache.earthFixed(origin + t, state, scratch);
        return Wgs84.altitude(Math.sqrt(scratch[0] * scratch[0] + scratch[1] * scratch[1]), scratch[2]);
    }

    /** The x, y, z of each body that attracts the object. The array is reused. */
    public double[] bodyPositions(double t) {
        return cache.positions(origin + t);
    }

    /** The least distance from one of those bodies, in its radii, of the evaluations since the last call. */
    public double takeNearest(int body) {
        return thirdBodies == null ? Double.POSITIVE_INFINITY : thirdBodies.takeNearest(body);
    }

    /** The terms besides the point mass and the zonal field. They take times from the epoch of the environment. */
    List<Force> terms() {
        List<Force> terms = new ArrayList<>(List.of(remainder));
        if (sunlight != null) {
            terms.add(sunlight);
        }
        return terms;
    }

    ZonalField zonalField() {
        return zonal;
    }

    void count(int more) {
        evaluations += more;
    }
}
