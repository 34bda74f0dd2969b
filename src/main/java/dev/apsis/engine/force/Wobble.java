package dev.apsis.engine.force;

import dev.apsis.engine.orbit.Constants;

/**
 * The daily wobble of the ellipsoid about the Earth's axis of rotation, as the exponential atmosphere feels it. Polar
 * motion moves the altitude by a few centimetres and the drag by parts in ten million. That averages out over a day,
 * but a method that samples the orbit every few days would sum it at one phase.
 *
 * <p>Such a method may fade it out, and in again. A fade that lasts some days leaves the orbit's mean energy as the
 * wobble would have left it, which a sudden change would not.
 */
public final class Wobble {
    private static final double QUARTER_SIDEREAL_DAY_S = Constants.SIDEREAL_DAY_S / 4;

    private final EnvironmentCache cache;
    private final double[] earlier = new double[9];
    private final double[] later = new double[9];
    private double outFrom = Double.NaN;
    private double inFrom = Double.NaN;
    private double length;

    Wobble(EnvironmentCache cache) {
        this.cache = cache;
    }

    /** Fades it out from time t, in seconds from the epoch, over so many seconds: negative when going backward. */
    public void fadeOut(double t, double seconds) {
        outFrom = t;
        length = seconds;
    }

    /** Fades it in again from time t, as slowly as it went. */
    public void fadeIn(double t) {
        inFrom = t;
    }

    /** Takes what has faded out of an Earth-fixed position, keeping only its distances from the axis and the equator. */
    void remove(double t, double[] r, double[] fixed) {
        double gone = ramp((t - outFrom) / length) * (1 - ramp((t - inFrom) / length));
        if (gone == 0) {
            return;
        }
        // Half a day apart, the ellipsoid's pole lies on opposite sides of the axis.
        cache.rotation().matrixAt(t - QUARTER_SIDEREAL_DAY_S, earlier);
        cache.rotation().matrixAt(t + QUARTER_SIDEREAL_DAY_S, later);
        double x = earlier[6] + later[6];
        double y = earlier[7] + later[7];
        double z = earlier[8] + later[8];
        double steady = (x * r[0] + y * r[1] + z * r[2]) / Math.sqrt(x * x + y * y + z * z);
        fixed[2] += gone * (steady - fixed[2]);
        fixed[1] = 0;
        fixed[0] = Math.sqrt(Math.max(0, r[0] * r[0] + r[1] * r[1] + r[2] * r[2] - fixed[2] * fixed[2]));
    }

    /** From 0 to 1 with three continuous derivatives. It is 0 for NaN, which stands for a fade that never began. */
    private static double ramp(double x) {
        if (!(x > 0)) {
            return 0;
        }
        return x >= 1 ? 1 : x * x * x * x * (35 + x * (-84 + x * (70 - 20 * x)));
    }
}
