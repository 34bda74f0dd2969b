package dev.apsis.formats.output;

import dev.apsis.engine.uncertainty.Covariance;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.frames.FrameTransform;
import org.jspecify.annotations.Nullable;

/** Moves the engine's states to a presentation's origin and axes, still in km. Not thread-safe. */
final class Coordinates {
    private final Presentation view;
    private final FrameTransform transform;
    private final @Nullable SolarSystem solarSystem;

    /** @throws dev.apsis.environment.data.DataException if the origin's place is not known throughout the interval */
    Coordinates(Presentation view, Interval interval) {
        this.view = view;
        transform = view.data().transform(view.frame(), view.timeline());
        solarSystem = view.translated() ? new SolarSystem(view, interval) : null;
    }

    /** Changes the six numbers from {@code offset} in place. Nothing is allocated. */
    void show(double seconds, double[] y, int offset) {
        if (solarSystem != null) {
            solarSystem.translate(view.origin(), seconds, y, offset);
        }
        transform.fromInertial(seconds, y, offset);
    }

    Covariance show(double seconds, Covariance inertial) {
        return inertial.transformed(y -> transform.fromInertial(seconds, y, 0));
    }

    boolean turnsWithTheEarth() {
        return view.frame() == Frame.ITRF;
    }
}
