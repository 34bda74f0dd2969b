package dev.apsis.environment.frames;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;

/** Axes at a constant angle to the inertial ones. */
public final class FixedAxes implements FrameTransform.Axes {
    private static final double ARCSECOND = Math.toRadians(1.0 / 3600);
    private static final double OBLIQUITY = 84_381.448 * ARCSECOND;

    /** The frame bias of the IERS Conventions (2010), section 5.5.4: R1(-eta0) R2(xi0) R3(d alpha0). */
    static final Rotation BIAS = turns(
            RotationOrder.ZYX,
            -0.0146 * ARCSECOND,
            -0.041775 * ARCSECOND * StrictMath.sin(OBLIQUITY),
            0.0068192 * ARCSECOND);

    public static final FixedAxes EME2000 = new FixedAxes(BIAS);
    public static final FixedAxes ECLIPTIC = new FixedAxes(turns(RotationOrder.XYZ, OBLIQUITY, 0, 0));

    private final double[] matrix = new double[9];

    private FixedAxes(Rotation rotation) {
        flatten(rotation, matrix);
    }

    /** Three turns of the axes, the first angle first. */
    static Rotation turns(RotationOrder order, double first, double second, double third) {
        return new Rotation(order, RotationConvention.FRAME_TRANSFORM, first, second, third);
    }

    static void flatten(Rotation rotation, double[] m) {
        double[][] rows = rotation.getMatrix();
        for (int i = 0; i < 3; i++) {
            System.arraycopy(rows[i], 0, m, 3 * i, 3);
        }
    }

    @Override
    public void matrixAt(double t, double[] m) {
        System.arraycopy(matrix, 0, m, 0, 9);
    }

    @Override
    public void spinAt(double t, double[] omega) {
        Arrays.fill(omega, 0);
    }
}
