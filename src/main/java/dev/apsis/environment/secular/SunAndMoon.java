package dev.apsis.environment.secular;

import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.environment.tables.Angles;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScales;
import java.util.List;

/**
 * The geocentric Sun on an ellipse that turns slowly, and the Moon from the largest terms of Brown's theory. The Sun's
 * direction is within 0.02 degrees of JPL's, and the Moon's within 0.12.
 */
public final class SunAndMoon implements Environment.Positions {
    private static final double CENTURY_S = 36_525 * Constants.DAY_S;
    private static final double ARCSECOND = Math.toRadians(1.0 / 3600);
    private static final double OBLIQUITY = Math.toRadians(23.43929111);
    private static final double SIN_OBLIQUITY = StrictMath.sin(OBLIQUITY);
    private static final double COS_OBLIQUITY = StrictMath.cos(OBLIQUITY);
    private static final Epoch J2000 =
            Epoch.taiMidnight(Epoch.ORIGIN_MJD).plus(Constants.DAY_S / 2 - TimeScales.TT_MINUS_TAI);

    /** Half the interval over which a velocity is differenced. */
    private static final double HALF_INTERVAL_S = 60;

    /**
     * Each row has the multiples of the Moon's mean anomaly, the Sun's, the Moon's argument of latitude and its
     * elongation; then the sine's coefficient in longitude, in arcseconds, and the cosine's in distance, in km.
     */
    private static final double[][] LONGITUDE_AND_DISTANCE = {
        {1, 0, 0, 0, 22_640, -20_905},
        {1, 0, 0, -2, -4586, -3699},
        {0, 0, 0, 2, 2370, -2956},
        {2, 0, 0, 0, 769, -570},
        {0, 1, 0, 0, -668, 49},
        {0, 0, 2, 0, -412, 0},
        {2, 0, 0, -2, -212, 246},
        {1, 1, 0, -2, -206, -152},
        {1, 0, 0, 2, 192, -171},
        {0, 1, 0, -2, -165, -205},
        {1, -1, 0, 0, 148, -130},
        {0, 0, 0, 1, -125, 109},
        {1, 1, 0, 0, -110, 105},
        {0, 0, 2, -2, -55, 10}
    };

    /** The same multiples, and the sine's coefficient in latitude, in arcseconds. */
    private static final double[][] LATITUDE = {
        {0, 0, 1, 0, 18_461},
        {1, 0, 1, 0, 1010},
        {1, 0, -1, 0, 1000},
        {0, 0, -1, 2, 624},
        {-1, 0, 1, 2, 199},
        {-1, 0, -1, 2, 167},
        {0, 0, 1, 2, 117},
        {2, 0, 1, 0, 62}
    };

    private final Body[] bodies;
    private final double epochS;
    private final double[] arguments = new double[4];

    /** A cursor for these bodies, each of which it must {@link #covers cover}. */
    public SunAndMoon(List<Body> bodies, Epoch epoch) {
        if (!bodies.stream().allMatch(SunAndMoon::covers)) {
            throw new IllegalArgumentException("Only the Sun and the Moon have formulas, not all of " + bodies);
        }
        this.bodies = bodies.toArray(Body[]::new);
        this.epochS = epoch.secondsSince(J2000);
    }

    public static boolean covers(Body body) {
        return body == Body.SUN || body == Body.MOON;
    }

    @Override
    public void at(double t, double[] positions) {
        double centuries = (epochS + t) / CENTURY_S;
        for (int i = 0; i < bodies.length; i++) {
            if (bodies[i] == Body.SUN) {
                sun(centuries, positions, 3 * i);
            } else {
                moon(centuries, positions, 3 * i);
            }
        }
    }

    @Override
    public void velocitiesAt(double t, double[] velocities) {
        double[] earlier = new double[3 * bodies.length];
        at(t - HALF_INTERVAL_S, earlier);
        at(t + HALF_INTERVAL_S, velocities);
        for (int i = 0; i < earlier.length; i++) {
            velocities[i] = (velocities[i] - earlier[i]) / (2 * HALF_INTERVAL_S);
        }
    }

    private static void sun(double centuries, double[] positions, int at) {
        double anomaly = sunAnomaly(centuries);
        double e = 0.01670863 - 0.00004204 * centuries;
        double sin = sin(anomaly);
        double cos = cos(anomaly);
        double perigee = Math.toRadians(282.93735 + 0.32257 * centuries);
        double longitude = perigee + anomaly + e * sin * (2 + 2.5 * e * cos);
        double distance = Center.AU_KM * (1 - e * cos + e * e * sin * sin);
        write(distance, longitude, 0, positions, at);
    }

    private void moon(double centuries, double[] positions, int at) {
        arguments[0] = Math.toRadians(134.96340 + centuries * (477_198.86751 + centuries * 0.00874));
        arguments[1] = sunAnomaly(centuries);
        arguments[2] = Math.toRadians(93.27210 + centuries * (483_202.01752 - centuries * 0.00365));
        arguments[3] = Math.toRadians(297.85019 + centuries * (445_267.11140 - centuries * 0.00188));
        // The mean longitude counts from the equinox of J2000, not from that of the date.
        double longitude = Math.toRadians(218.31665 + centuries * (481_266.48434 - centuries * 0.00189));
        double distance = 385_001;
        for (double[] term : LONGITUDE_AND_DISTANCE) {
            double angle = angle(term);
            longitude += ARCSECOND * term[4] * sin(angle);
            distance += term[5] * cos(angle);
        }
        double latitude = 0;
        for (double[] term : LATITUDE) {
            latitude += ARCSECOND * term[4] * sin(angle(term));
        }
        write(distance, longitude, latitude, positions, at);
    }

    private double angle(double[] term) {
        return term[0] * arguments[0] + term[1] * arguments[1] + term[2] * arguments[2] + term[3] * arguments[3];
    }

    private static double sunAnomaly(double centuries) {
        return Math.toRadians(357.52911 + 35_999.05029 * centuries);
    }

    /** From ecliptic coordinates to the equator's axes. */
    private static void write(double distance, double longitude, double latitude, double[] positions, int at) {
        double inPlane = distance * cos(latitude);
        double y = inPlane * sin(longitude);
        double z = distance * sin(latitude);
        positions[at] = inPlane * cos(longitude);
        positions[at + 1] = COS_OBLIQUITY * y - SIN_OBLIQUITY * z;
        positions[at + 2] = SIN_OBLIQUITY * y + COS_OBLIQUITY * z;
    }

    private static double sin(double angle) {
        return Angles.sin(reduced(angle));
    }

    private static double cos(double angle) {
        return Angles.cos(reduced(angle));
    }

    private static double reduced(double angle) {
        return angle - 2 * Math.PI * Math.rint(angle / (2 * Math.PI));
    }
}
