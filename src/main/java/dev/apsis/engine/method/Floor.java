package dev.apsis.engine.method;

import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.orbit.Center;

/** The stop altitude above the centre's ground, or the centre's surface if it has none. */
final class Floor implements Boundary {
    /** Within this many km of the stop altitude the ellipsoid is used, and farther out its bounding sphere. */
    private static final double NEAR_KM = 30;

    /** The most that one step can lower the osculating periapsis, as a share of the centre's radius. */
    private static final double MARGIN = 0.015;

    private final ForceModel forces;
    private final Center center;
    private final double altitude;
    private final double radius;

    Floor(Problem problem, ForceModel forces) {
        this.forces = forces;
        this.center = problem.center();
        this.altitude = problem.floorAltitudeKm();
        this.radius = center.radiusKm() + altitude;
    }

    @Override
    public Action action() {
        return Action.STOP;
    }

    @Override
    public double clearance(double[] p) {
        double height = Math.sqrt(p[0] * p[0] + p[1] * p[1] + p[2] * p[2]) - radius;
        if (center.hasGround() && height < 2 * NEAR_KM) {
            // The two heights are blended, so that the clearance has no jump that would pass for a minimum.
            double share = Math.min(1, 2 - height / NEAR_KM);
            height += share * (forces.altitude(p[Trajectory.TIME], p) - altitude - height);
        }
        return height / center.radiusKm();
    }

    @Override
    public boolean inReach(double[] a, double[] b) {
        return periapsisIsLow(a) || periapsisIsLow(b);
    }

    private boolean periapsisIsLow(double[] p) {
        double limit = radius + MARGIN * center.radiusKm();
        double r2 = p[0] * p[0] + p[1] * p[1] + p[2] * p[2];
        double v2 = p[3] * p[3] + p[4] * p[4] + p[5] * p[5];
        double rv = p[0] * p[3] + p[1] * p[4] + p[2] * p[5];
        double speedThereSquared = v2 + 2 * forces.mu() * (1 / limit - 1 / Math.sqrt(r2));
        return r2 <= limit * limit || r2 * v2 - rv * rv <= limit * limit * speedThereSquared;
    }
}
