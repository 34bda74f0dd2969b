package dev.apsis.environment.secular;

import dev.apsis.engine.force.Environment;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.environment.tables.Angles;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.LeapSeconds;

/**
 * The rotation from GCRF to the Earth's axes by precession and the Earth rotation angle alone, as in chapter 5 of the
 * IERS Conventions (2010). Without nutation and polar motion the pole is within 12 arcseconds. UT1 is taken to be UTC
 * as it stands at the epoch, so the longitude drifts by 15 arcseconds for each later leap second.
 */
public final class MeanEarthAxes implements Environment.EarthRotation {
    private static final double ARCSECOND = Math.toRadians(1.0 / 3600);
    private static final double CENTURY_DAYS = 36_525;
    private static final double J2000_MJD = 51_544.5;

    /** Equation 5.15: the Earth rotation angle at J2000 in turns, and its gain on UT1 in turns a day. */
    private static final double ERA_AT_J2000 = 0.7790572732640;

    private static final double ERA_GAIN = 0.00273781191135448;

    /** The epoch, in days of UTC from J2000. */
    private final double epochDays;

    public MeanEarthAxes(Epoch epoch, LeapSeconds leaps) {
        long day = leaps.day(epoch);
        epochDays = day - J2000_MJD + epoch.secondsSince(leaps.midnight(day)) / Constants.DAY_S;
    }

    @Override
    public void matrixAt(double t, double[] m) {
        double days = epochDays + t / Constants.DAY_S;
        double turns = ERA_AT_J2000 + ERA_GAIN * days + days;
        double theta = 2 * Math.PI * (turns - Math.rint(turns));
        double sin = Angles.sin(theta);
        double cos = Angles.cos(theta);

        // Equation 5.10 transposed: the third row is the pole (x, y, z).
        double x = poleX(days / CENTURY_DAYS);
        double y = poleY(days / CENTURY_DAYS);
        double z = height(x, y);
        double a = 1 / (1 + z);
        m[2] = -(cos * x + sin * y);
        m[0] = cos + a * x * m[2];
        m[1] = sin + a * y * m[2];
        m[5] = sin * x - cos * y;
        m[3] = -sin + a * x * m[5];
        m[4] = cos + a * y * m[5];
        m[6] = x;
        m[7] = y;
        m[8] = z;
    }

    @Override
    public void spinAt(double t, double[] spin) {
        double centuries = (epochDays + t / Constants.DAY_S) / CENTURY_DAYS;
        double x = poleX(centuries);
        double y = poleY(centuries);
        spin[0] = Constants.EARTH_RATE_RAD_S * x;
        spin[1] = Constants.EARTH_RATE_RAD_S * y;
        spin[2] = Constants.EARTH_RATE_RAD_S * height(x, y);
    }

    /** The polynomial part of equation 5.16. */
    private static double poleX(double centuries) {
        return ARCSECOND * centuries * (2004.191898 - centuries * (0.4297829 + centuries * 0.19861834));
    }

    private static double poleY(double centuries) {
        return ARCSECOND * centuries * (-0.025896 - centuries * (22.4072747 - centuries * 0.00190059));
    }

    private static double height(double x, double y) {
        return Math.sqrt(1 - x * x - y * y);
    }
}
