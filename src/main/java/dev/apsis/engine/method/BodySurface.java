package dev.apsis.engine.method;

import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.orbit.Vec3;

/** The surface of a body that attracts the object, taken as a sphere of its equatorial radius. */
final class BodySurface implements Boundary {
    /** No step that meets a tolerance passes through a body without evaluating the forces within this many radii. */
    private static final double NEAR_RADII = 50;

    private final ForceModel forces;
    private final Body body;
    private final int index;
    private boolean near;

    /** The index is the body's among those of the force model. */
    BodySurface(ForceModel forces, Body body, int index) {
        this.forces = forces;
        this.body = body;
        this.index = index;
    }

    Body body() {
        return body;
    }

    @Override
    public Action action() {
        return Action.STOP;
    }

    @Override
    public double clearance(double[] point) {
        return 1 - body.radiusKm() / distance(point);
    }

    /** An integrator may have evaluated the forces some steps ahead, so a body stays in reach until it is left behind. */
    @Override
    public boolean inReach(double[] a, double[] b) {
        near = forces.takeNearest(index) < NEAR_RADII || (near && distance(a) < 2 * NEAR_RADII * body.radiusKm());
        return near;
    }

    @Override
    public double turnRate(double[] point) {
        Vec3 inOneSecond = position(point[Trajectory.TIME] + 1).minus(position(point[Trajectory.TIME]));
        return Vec3.of(point, 3).minus(inOneSecond).norm() / Math.max(distance(point), body.radiusKm());
    }

    private double distance(double[] point) {
        return Vec3.of(point, 0).minus(position(point[Trajectory.TIME])).norm();
    }

    private Vec3 position(double t) {
        return Vec3.of(forces.bodyPositions(t), 3 * index);
    }
}
