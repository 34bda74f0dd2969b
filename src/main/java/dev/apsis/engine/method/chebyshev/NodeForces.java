package dev.apsis.engine.method.chebyshev;

import dev.apsis.engine.force.FieldAtNodes;
import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.numerics.Chebyshev;
import org.jspecify.annotations.Nullable;

/** The force model as a segment's nodes see it: in a cheap part and a costly one, at times counted from its start. */
final class NodeForces {
    private final NodeMemory memory;
    private final ForceModel model;
    private final boolean costly;
    private final boolean zonal;
    private final @Nullable SparseDensity density;
    /** Drag over density and squared speed, for kg/m^3, km and s. */
    private final double ballistic;

    // The time at which the segment starts is the sum of these two, so that a million segments add no rounding.
    private double start;
    private double startLow;

    /** Gravity's degrees are left out where they pull less than {@code negligible}, in km/s^2. */
    NodeForces(Problem problem, int mostDegree, double negligible) {
        Forces forces = problem.forces();
        memory = new NodeMemory(problem.environment(), mostDegree + 1);
        model = new ForceModel(forces, problem.center(), memory, negligible);
        density = memory.density();
        Forces.Drag drag = forces.drag();
        ballistic = drag == null ? 0 : 500 * drag.cd() * drag.areaToMassM2Kg();
        costly = !forces.steady();
        zonal = !costly || !(forces.gravity() instanceof Gravity.PointMass);
    }

    ForceModel model() {
        return model;
    }

    boolean hasCostly() {
        return costly;
    }

    /** Whether the passes evaluate the zonal field. Where there is no other force they do, even if it is zero. */
    boolean hasZonal() {
        return zonal;
    }

    /** How many instants the bodies and the Earth's rotation have been looked up for. */
    long lookUps() {
        return memory.lookUps();
    }

    long densityEvaluations() {
        return density == null ? 0 : density.evaluations();
    }

    /** The costly density, if there is one. */
    @Nullable
    SparseDensity density() {
        return density;
    }

    /** After a full sweep, the relative error of holding the density while the nodes move by a relative distance. */
    double heldDensityError(int degree, double pathKm, double moved) {
        return density == null ? 0 : ballistic * pathKm * density.heldError(degree, moved);
    }

    /**
     * Whether the nodes evaluated so far tell the density at the others.
     *
     * @param pathKm the distance covered in the segment
     * @param tolerance the relative error in velocity that is allowed
     */
    boolean interpolate(Chebyshev nodes, int stride, double pathKm, double tolerance) {
        return density != null && density.interpolate(nodes, stride, tolerance / (ballistic * pathKm));
    }

    /** After a sweep, where the density has a seam that matters, as in {@link SparseDensity#seam}. */
    double seam(Chebyshev nodes, double pathKm, double tolerance) {
        return density == null ? -1 : density.seam(nodes, 1, tolerance / (ballistic * pathKm));
    }

    /**
     * After a sweep, whether the drag is so strong that the density's lesser flaws matter. NRLMSISE-00 rounds its
     * angles, and so jumps by some parts in a million where the longitude or the local time wraps round.
     */
    boolean roughDrag(int degree, double pathKm, double tolerance) {
        return density != null && 3e-6 * density.densest(degree) * ballistic * pathKm > degree * tolerance;
    }

    /** Seconds from the epoch. */
    double time(ConicPoint p) {
        return start + (startLow + p.time);
    }

    /** From the segment's start to time t. */
    double until(double t) {
        return (t - start) - startLow;
    }

    /** The time at which the segment starts. */
    double start() {
        return start;
    }

    void restart(double t) {
        start = t;
        startLow = 0;
    }

    /** Moves the start to a point of the segment. */
    void moveTo(ConicPoint p) {
        double sum = start + p.time;
        double taken = sum - start;
        double low = startLow + ((start - (sum - taken)) + (p.time - taken));
        start = sum + low;
        startLow = low - (start - sum);
    }

    void zonal(double[] position, double[] a) {
        model.zonal(position, a);
    }

    /** Writes everything but the central body's gravity, and tells the turning field where the node is. */
    void costly(int node, ConicPoint p, double[] state, @Nullable FieldAtNodes field, double[] a) {
        double t = time(p);
        memory.select(node);
        if (field != null) {
            field.place(node, t, state);
        }
        model.remainderBesidesField(t, state, a);
        model.addSunlight(t, state, a);
        memory.select(NodeMemory.NO_NODE);
    }
}
