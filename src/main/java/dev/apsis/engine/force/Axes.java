package dev.apsis.engine.force;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.orbit.Vec3;

/** The axes on which a manoeuvre is given. Those of the orbit turn with it. */
public enum Axes {
    /** r, then (r x v) x r, then r x v. */
    RTN,
    /** v, then r x v, then v x (r x v). */
    VNB,
    /** The engine's own. */
    INERTIAL;

    /** Below this sine of the angle between position and velocity, rounding would choose the orbit's plane. */
    private static final double LEAST_SINE = 1e-10;

    /**
     * Adds {@code scale} times a vector on these axes to {@code sum}, which is on the engine's.
     *
     * @throws PropagationException if the vector needs an axis that the state does not define
     */
    public void add(double[] state, Vec3 vector, double scale, double[] sum, int offset) {
        if (this == INERTIAL) {
            sum[offset] += scale * vector.x();
            sum[offset + 1] += scale * vector.y();
            sum[offset + 2] += scale * vector.z();
            return;
        }
        double hx = state[1] * state[5] - state[2] * state[4];
        double hy = state[2] * state[3] - state[0] * state[5];
        double hz = state[0] * state[4] - state[1] * state[3];
        double h = Math.sqrt(hx * hx + hy * hy + hz * hz);
        double r = Math.sqrt(state[0] * state[0] + state[1] * state[1] + state[2] * state[2]);
        double v = Math.sqrt(state[3] * state[3] + state[4] * state[4] + state[5] * state[5]);
        boolean needsPlane = vector.y() != 0 || vector.z() != 0;
        if ((needsPlane && h <= LEAST_SINE * r * v) || (this == VNB && v == 0)) {
            throw new PropagationException(
                    "The axes " + this + " of a manoeuvre are undefined, because the object moves"
                            + " along its radius or stands still, and its orbit has no plane. Give the manoeuvre in an inertial frame.");
        }
        // u is the first axis and n the orbit's normal. The remaining axis is n x u in RTN, and u x n in VNB.
        int first = this == RTN ? 0 : 3;
        double perLength = 1 / (this == RTN ? r : v);
        double ux = state[first] * perLength;
        double uy = state[first + 1] * perLength;
        double uz = state[first + 2] * perLength;
        double perMomentum = needsPlane ? scale / h : 0;
        double along = scale * vector.x();
        double normal = perMomentum * (this == RTN ? vector.z() : vector.y());
        double across = perMomentum * (this == RTN ? vector.y() : -vector.z());
        sum[offset] += along * ux + normal * hx + across * (hy * uz - hz * uy);
        sum[offset + 1] += along * uy + normal * hy + across * (hz * ux - hx * uz);
        sum[offset + 2] += along * uz + normal * hz + across * (hx * uy - hy * ux);
    }
}
