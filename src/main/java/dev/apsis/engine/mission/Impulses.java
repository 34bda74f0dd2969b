package dev.apsis.engine.mission;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import java.util.Arrays;

/** Applies an impulse to a state, and undoes it. Its axes are those of the state before it. */
final class Impulses {
    /** An undone impulse must give the state again to this share of the speed. */
    private static final double AGREEMENT = 1e-9;

    private Impulses() {}

    static double[] apply(Maneuver.Impulse impulse, double[] before) {
        double[] after = Arrays.copyOf(before, 6);
        impulse.axes().add(before, impulse.deltaVKmS(), 1, after, 3);
        return after;
    }

    /** Of the states that the impulse turns into this one, gives the one whose motion it does not reverse. */
    static double[] undo(Maneuver.Impulse impulse, double[] after) {
        State state = State.of(after);
        Vec3 change = impulse.deltaVKmS();
        Vec3 velocity = switch (impulse.axes()) {
            case INERTIAL -> state.velocity().minus(change);
            case RTN -> beforeRtn(state, change);
            case VNB -> beforeVnb(state, change);
        };
        double[] before = new State(state.position(), velocity).toArray();
        double miss = Vec3.of(apply(impulse, before), 3).minus(state.velocity()).norm();
        if (!(miss <= AGREEMENT * (state.velocity().norm() + change.norm()))) {
            throw new PropagationException("An impulse cannot be undone: no orbit is turned into this one by such a"
                    + " change on its own axes. Check its size, or give it in an inertial frame.");
        }
        return before;
    }

    /** The horizontal velocity after it is c t + N n, where t and n are the axes before it. */
    private static Vec3 beforeRtn(State after, Vec3 change) {
        Vec3 radial = after.position().unit();
        Vec3 normal = after.normal();
        Vec3 ahead = normal.cross(radial);
        double w = after.velocity().dot(ahead);
        double c = Math.sqrt(w * w - change.z() * change.z());
        Vec3 transverse = change.z() == 0
                ? ahead
                : ahead.times(c).minus(normal.times(change.z())).unit();
        return radial.times(after.velocity().dot(radial) - change.x()).plus(transverse.times(c - change.y()));
    }

    /** The velocity after it is c v + N n + B b, where v, n and b are the axes before it. */
    private static Vec3 beforeVnb(State after, Vec3 change) {
        Vec3 ahead = after.normal().cross(after.position().unit());
        double sine = change.y() == 0 ? 0 : change.y() / after.velocity().dot(ahead);
        Vec3 normal = ahead.times(sine).plus(after.normal().times(Math.sqrt(1 - sine * sine)));
        Vec3 inPlane = after.velocity().minus(normal.times(change.y()));
        double c = Math.sqrt(inPlane.dot(inPlane) - change.z() * change.z());
        return inPlane.times(c)
                .minus(inPlane.cross(normal).times(change.z()))
                .unit()
                .times(c - change.x());
    }
}
