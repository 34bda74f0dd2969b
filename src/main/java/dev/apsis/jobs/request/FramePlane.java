package dev.apsis.jobs.request;

import dev.apsis.engine.event.Plane;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.frames.FrameTransform;
import dev.apsis.environment.time.Epoch;
import java.util.Arrays;

/** The xy plane of a frame, whose pole may move. */
final class FramePlane implements Plane {
    private final FrameTransform transform;
    private final double[] pole = new double[6];

    private FramePlane(FrameTransform transform) {
        this.transform = transform;
    }

    static Plane of(PhysicalData data, Frame frame, Epoch epoch) {
        if (frame == Frame.GCRF || frame == Frame.ICRF) {
            return Plane.EQUATOR;
        }
        Plane plane = new FramePlane(data.transform(frame, epoch));
        if (frame == Frame.EME2000 || frame == Frame.ECLIPJ2000) {
            Vec3 fixed = plane.poleAt(0);
            return t -> fixed;
        }
        return plane;
    }

    @Override
    public synchronized Vec3 poleAt(double t) {
        Arrays.fill(pole, 0);
        pole[2] = 1;
        transform.toInertial(t, pole, 0);
        return Vec3.of(pole, 0);
    }
}
