package dev.apsis.environment.time;

import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Center.DynamicalTime;

/**
 * A job's own time: seconds from its epoch, in the scale in which its motion is integrated.
 *
 * @param origin the initial state's epoch
 */
public record Timeline(Epoch origin, DynamicalTime scale) {
    private static final double PICOSECONDS_PER_SECOND = 1e12;

    public static Timeline of(Epoch origin, Center center) {
        return new Timeline(origin, center.time());
    }

    public double secondsTo(Epoch epoch) {
        if (scale == DynamicalTime.TT) {
            return epoch.secondsSince(origin);
        }
        // Dropping the conversions' rounding errors leaves two whole TDB seconds a whole number apart.
        double part = (epoch.fraction() - origin.fraction()) + gainAt(epoch);
        return (epoch.seconds() - origin.seconds()) + Math.rint(part * PICOSECONDS_PER_SECOND) / PICOSECONDS_PER_SECOND;
    }

    public Epoch at(double seconds) {
        Epoch rough = origin.plus(seconds);
        // The gain changes by under 4e-10 s in a second, so the second round is good to well under a picosecond.
        return rough.plus(-gainAt(rough.plus(-gainAt(rough))));
    }

    /** The TT seconds from the origin to one of this timeline's times, good to a picosecond. */
    public double terrestrialSeconds(double seconds) {
        return seconds - gainAfter(seconds);
    }

    /** How far this scale has run ahead of TT at one of its own times, good to a picosecond. */
    double gainAfter(double seconds) {
        double start = origin.seconds() + origin.fraction();
        return scale == DynamicalTime.TT ? 0 : Tdb.minusTt(start + seconds) - Tdb.minusTt(start);
    }

    private double gainAt(Epoch epoch) {
        return scale == DynamicalTime.TT ? 0 : Tdb.minusTt(epoch) - Tdb.minusTt(origin);
    }
}
