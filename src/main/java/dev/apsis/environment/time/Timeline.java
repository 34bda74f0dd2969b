package dev.apsis.environment.time;

import dev.apsis.engine.orbit.Center.DynamicalTime;

/**
 * A job's own time: seconds from its epoch, in the scale in which its motion is integrated.
 *
 * @param origin the initial state's epoch
 */
public record Timeline(Epoch origin, DynamicalTime scale) {
    public double secondsTo(Epoch epoch) {
        return epoch.secondsSince(origin) + gainAt(epoch);
    }

    public Epoch at(double seconds) {
        Epoch rough = origin.plus(seconds);
        // The gain changes by under 4e-10 s in a second, so the second round is good to well under a picosecond.
        return rough.plus(-gainAt(rough.plus(-gainAt(rough))));
    }

    /** How far this scale has run ahead of TT since the origin. */
    private double gainAt(Epoch epoch) {
        return scale == DynamicalTime.TT
                ? 0
                : TimeScales.tdbMinusTt(epoch.seconds() + epoch.fraction())
                        - TimeScales.tdbMinusTt(origin.seconds() + origin.fraction());
    }
}
