package dev.apsis.environment.frames;

import dev.apsis.environment.time.Timeline;
import org.jspecify.annotations.Nullable;

/**
 * Moves states between one frame and the axes of integration: GCRF about the Earth, ICRF about the Sun. A state is a
 * position and a velocity in km and km/s, six numbers from an offset, changed in place. Nothing is allocated. Each
 * thread needs its own transform.
 */
public final class FrameTransform {
    /** The orientation of a frame's axes. */
    public interface Axes {
        /** Fills m, row by row, so that a vector's components on these axes are m times its inertial components. */
        void matrixAt(double t, double[] m);

        /** The axes' angular velocity, in inertial components and rad/s. */
        void spinAt(double t, double[] omega);
    }

    private final @Nullable Axes axes;
    private final Timeline timeline;
    private final double[] m = new double[9];
    private final double[] omega = new double[3];

    /** Null axes are the inertial ones, whose states pass through bit for bit. Axes count their time in TT. */
    public FrameTransform(@Nullable Axes axes, Timeline timeline) {
        this.timeline = timeline;
        this.axes = axes;
    }

    /** From this frame, {@code seconds} after the origin. */
    public void toInertial(double seconds, double[] y, int offset) {
        if (axes != null) {
            orient(axes, seconds);
            turn(y, offset, 1, 3);
            turn(y, offset + 3, 1, 3);
            addFrameVelocity(y, offset, 1);
        }
    }

    /** Into this frame, {@code seconds} after the origin. */
    public void fromInertial(double seconds, double[] y, int offset) {
        if (axes != null) {
            orient(axes, seconds);
            addFrameVelocity(y, offset, -1);
            turn(y, offset, 3, 1);
            turn(y, offset + 3, 3, 1);
        }
    }

    private void orient(Axes turned, double seconds) {
        double t = timeline.terrestrialSeconds(seconds);
        turned.matrixAt(t, m);
        turned.spinAt(t, omega);
    }

    /** Multiplies by the matrix or, with the strides swapped, by its transpose. */
    private void turn(double[] y, int at, int row, int column) {
        double a = y[at];
        double b = y[at + 1];
        double c = y[at + 2];
        for (int i = 0; i < 3; i++) {
            y[at + i] = m[i * row] * a + m[i * row + column] * b + m[i * row + 2 * column] * c;
        }
    }

    private void addFrameVelocity(double[] y, int at, double sign) {
        y[at + 3] += sign * (omega[1] * y[at + 2] - omega[2] * y[at + 1]);
        y[at + 4] += sign * (omega[2] * y[at] - omega[0] * y[at + 2]);
        y[at + 5] += sign * (omega[0] * y[at + 1] - omega[1] * y[at]);
    }
}
