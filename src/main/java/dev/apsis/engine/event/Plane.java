package dev.apsis.engine.event;

import dev.apsis.engine.orbit.Vec3;

/** A plane through the centre, which may turn slowly. It is safe across threads. */
@FunctionalInterface
public interface Plane {
    /** The xy plane of the engine's axes. */
    Plane EQUATOR = t -> new Vec3(0, 0, 1);

    /** Its unit normal on the engine's axes, at a time in seconds from the epoch. */
    Vec3 poleAt(double t);
}
