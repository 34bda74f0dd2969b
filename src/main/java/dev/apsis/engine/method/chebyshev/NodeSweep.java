package dev.apsis.engine.method.chebyshev;

import dev.apsis.engine.force.FieldAtNodes;
import dev.apsis.engine.numerics.Chebyshev;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the costly forces at a segment's nodes. Two of them cost far more than the rest, and are evaluated about
 * once: the high degrees of gravity, and the density. A first sweep may leave them out, so that the second meets them
 * close to the true orbit, and later sweeps keep them for as long as the nodes have moved too little to matter.
 */
final class NodeSweep {
    /** The low degrees are the first so many and a share of the rest, which cost a tenth of the whole. */
    private static final int LOW_DEGREES = 8;

    private static final double LOW_SHARE = 0.2;

    /** With no more degrees than this, holding the high ones saves less than the sweep that it adds. */
    private static final int FEW_DEGREES = 20;

    /** The error of holding the high degrees, over their share of the pull times the nodes' movement. What drifts along the track is made good but for the part that the Earth's turning causes, a fifteenth in low orbit. */
    private static final double HELD_FIELD_ERROR = 0.03;

    /** The same for the whole field, whose long waves leave more that cannot be made good; measured. */
    private static final double FROZEN_FIELD_ERROR = 0.1;

    /** How much of the forces a sweep evaluates. */
    enum Detail {
        /** All but the high degrees and the density. */
        ROUGH,
        FULL,
        /** As {@link #ROUGH}, with what it leaves out kept from the last full sweep. */
        HELD,
        /** For the field: all of it is kept from the last full sweep. */
        FROZEN
    }

    private final NodeForces forces;
    private final @Nullable FieldAtNodes field;
    private final @Nullable SparseDensity density;
    private final double[] a = new double[3];

    // Three numbers for each node, on inertial axes.
    private final double[] others;
    private final double[] gravity;
    private final double[] high;

    /** The states of the last full sweep. */
    private final double[][] summedAt;

    /** The field, if the present sweep sums it. */
    private @Nullable FieldAtNodes placed;

    private int degree;
    private int low;
    private boolean highKnown;
    private double highShare;
    private double wholeShare;

    NodeSweep(NodeForces forces, int mostDegree) {
        this.forces = forces;
        field = forces.model().fieldAtNodes(mostDegree + 1);
        density = forces.density();
        others = new double[3 * (mostDegree + 1)];
        gravity = new double[others.length];
        high = new double[others.length];
        summedAt = new double[mostDegree + 1][6];
    }

    /** Whether a rough sweep costs much less than a full one, for a segment that comes this near the centre. */
    boolean roughIsCheap(double distance) {
        return density != null || forces.model().degreeAt(distance) > FEW_DEGREES;
    }

    /** The relative error of holding the high degrees, after the nodes have moved by a relative distance. */
    double heldFieldError(double moved) {
        return HELD_FIELD_ERROR * highShare * moved;
    }

    /** The same for holding every degree; infinite where all are low, or the low ones have been summed anew. */
    double frozenFieldError(double moved) {
        return highKnown || low == degree ? Double.POSITIVE_INFINITY : FROZEN_FIELD_ERROR * wholeShare * moved;
    }

    /**
     * Writes three numbers for each node, on inertial axes.
     *
     * @param states at the nodes
     * @param pathKm the distance covered in the segment
     * @param tolerance the relative error in velocity that interpolating the density may cause
     */
    void run(
            Chebyshev basis,
            ConicPoint[] nodes,
            double[][] states,
            Detail ofField,
            Detail ofDensity,
            double pathKm,
            double tolerance,
            double[] out) {
        int n = basis.degree();
        if (field != null && ofField == Detail.HELD && low < degree && !highKnown) {
            // The nodes still stand where the full sweep had them.
            field.evaluate(n + 1, low, high);
            for (int i = 0; i < 3 * (n + 1); i++) {
                high[i] = gravity[i] - high[i];
            }
            highKnown = true;
        }
        placed = ofField == Detail.FROZEN ? null : field;
        int stride = density == null ? 1 : density.begin(basis, ofDensity);
        for (int j = 0; j <= n; j += stride) {
            evaluate(j, nodes[j], states[j]);
        }
        for (boolean enough = false; stride > 1; stride /= 2) {
            enough = enough || forces.interpolate(basis, stride, pathKm, tolerance);
            for (int j = stride / 2; j < n; j += stride) {
                evaluate(j, nodes[j], states[j]);
            }
        }
        if (placed != null) {
            sumField(placed, n + 1, ofField);
        }
        for (int i = 0; i < 3 * (n + 1); i++) {
            out[i] = others[i] + (ofField == Detail.FROZEN ? 0 : gravity[i]);
        }
        if (ofField == Detail.FROZEN || (ofField == Detail.HELD && highKnown)) {
            addHeld(ofField == Detail.FROZEN ? gravity : high, basis.degree(), nodes, states, out);
        } else if (field != null && ofField != Detail.ROUGH) {
            for (int j = 0; j <= n; j++) {
                System.arraycopy(states[j], 0, summedAt[j], 0, 6);
            }
        }
    }

    /**
     * Adds held degrees as they were, and the work that they would have done besides on the path as it has moved.
     * That work is what makes an orbit drift. With G their gradient it is the integral of v . G dr, and since G is
     * symmetric, parts turn it into a . dr at the end less the integral of a . dv. It is spread evenly along the track.
     */
    private void addHeld(double[] held, int n, ConicPoint[] nodes, double[][] states, double[] out) {
        double work = 0;
        double path = 0;
        for (int j = 0; j <= n; j++) {
            double dt = 0.5 * (nodes[Math.min(n, j + 1)].time - nodes[Math.max(0, j - 1)].time);
            for (int i = 0; i < 3; i++) {
                double moved = j == n ? states[j][i] - summedAt[j][i] : 0;
                work += held[3 * j + i] * (moved - dt * (states[j][3 + i] - summedAt[j][3 + i]));
                path += dt * states[j][3 + i] * states[j][3 + i];
            }
        }
        for (int j = 0; j <= n; j++) {
            for (int i = 0; i < 3; i++) {
                out[3 * j + i] += held[3 * j + i] + work / path * states[j][3 + i];
            }
        }
    }

    private void evaluate(int j, ConicPoint p, double[] state) {
        forces.costly(j, p, state, placed, a);
        others[3 * j] = a[0];
        others[3 * j + 1] = a[1];
        others[3 * j + 2] = a[2];
    }

    private void sumField(FieldAtNodes nodes, int count, Detail detail) {
        if (detail != Detail.HELD) {
            degree = nodes.degree(count);
            low = degree <= FEW_DEGREES ? degree : LOW_DEGREES + (int) (LOW_SHARE * (degree - LOW_DEGREES));
            highKnown = false;
            highShare = detail == Detail.FULL && low < degree ? nodes.shareAbove(low, count) : 0;
            wholeShare = detail == Detail.FULL ? nodes.shareAbove(0, count) : 0;
        }
        nodes.evaluate(count, detail == Detail.FULL ? degree : low, gravity);
    }
}
