package dev.apsis.environment.frames;

import dev.apsis.engine.force.Environment;
import dev.apsis.environment.tables.Angles;
import dev.apsis.environment.tables.PiecewiseTable;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.OrekitTime;
import dev.apsis.environment.time.TimeScales;
import org.orekit.time.TimeVectorFunction;
import org.orekit.utils.IERSConventions;

/**
 * The rotation from GCRF to ITRF, by chapter 5 of the IERS Conventions (2010), without tidal corrections.
 *
 * <p>The table holds what varies slowly: the celestial pole (X, Y), the pole of rotation (xp, yp), and the angle theta
 * = ERA - s + s', less its steady growth through the day.
 */
public final class EarthAxes implements Environment.EarthRotation, FrameTransform.Axes {
    private static final int X = 0;
    private static final int Y = 1;
    private static final int THETA = 2;
    private static final int XP = 3;
    private static final int YP = 4;
    private static final int SPIN = 5;

    /** Equation 5.15: the Earth rotation angle at J2000 in turns, and its gain on UT1 in turns a day. */
    private static final double ERA_AT_J2000 = 0.7790572732640;

    private static final double ERA_GAIN = 0.00273781191135448;
    private static final double ERA_PER_DAY = 2 * Math.PI * (1 + ERA_GAIN);

    /** Equation 5.13, in radians a day. */
    private static final double S_PRIME_RATE = Math.toRadians(-47e-6 / 3600) / 36_525;

    private final PiecewiseTable.View view;

    public EarthAxes(PiecewiseTable table, Epoch origin) {
        this.view = table.from(origin);
    }

    /** The table that all jobs share. It keeps 45 years. */
    public static PiecewiseTable table(EopHistory history) {
        // The series has thousands of terms, so it is sampled about once a day, into a coarser table.
        TimeVectorFunction series = IERSConventions.IERS_2010.getXYSpXY2Function(OrekitTime.SCALES);
        PiecewiseTable celestialPole = new PiecewiseTable(3, 20, 16, 2048, (day, seconds, value) -> {
            System.arraycopy(series.value(OrekitTime.date(PiecewiseTable.instant(day, seconds))), 0, value, 0, 3);
        });
        return new PiecewiseTable(6, PiecewiseTable.TERMS, 1, 16_384, (day, seconds, value) -> {
            double[] eop = history.at(PiecewiseTable.instant(day, seconds));
            celestialPole.evaluate(day, seconds, value);
            value[X] += eop[EopHistory.DX];
            value[Y] += eop[EopHistory.DY];
            double s = value[2] - value[X] * value[Y] / 2;
            double noon = day + PiecewiseTable.ORIGIN_MJD + 0.5 - Epoch.J2000_MJD;
            double turns = (ERA_AT_J2000 + ERA_GAIN * noon) % 1;
            double ut1MinusTt = eop[EopHistory.UT1_MINUS_TAI] - TimeScales.TT_MINUS_TAI;
            double sPrime = S_PRIME_RATE * (noon - 0.5 + seconds / Epoch.DAY);
            value[THETA] = 2 * Math.PI * turns + (ERA_PER_DAY * ut1MinusTt / Epoch.DAY - s + sPrime);
            value[XP] = eop[EopHistory.XP];
            value[YP] = eop[EopHistory.YP];
            value[SPIN] = ERA_PER_DAY / Epoch.DAY * (1 - eop[EopHistory.LOD] / Epoch.DAY);
        });
    }

    @Override
    public void matrixAt(double t, double[] m) {
        double[] piece = view.piece(t);
        double x = view.x(piece, t);
        double theta = PiecewiseTable.value(piece, THETA, x) + ERA_PER_DAY / 2 * x;
        double sin = Angles.sin(theta);
        double cos = Angles.cos(theta);

        // Equation 5.10 transposed. Its third row is the celestial pole; u and v are the others, turned by theta.
        double wx = PiecewiseTable.value(piece, X, x);
        double wy = PiecewiseTable.value(piece, Y, x);
        double wz = height(wx, wy);
        double a = 1 / (1 + wz);
        double uz = -(cos * wx + sin * wy);
        double ux = cos + a * wx * uz;
        double uy = sin + a * wy * uz;
        double vz = sin * wx - cos * wy;
        double vx = -sin + a * wx * vz;
        double vy = cos + a * wy * vz;

        // Equation 5.3 transposed. The angles are a few millionths of a radian, so second order is exact.
        double xp = PiecewiseTable.value(piece, XP, x);
        double yp = PiecewiseTable.value(piece, YP, x);
        double cx = 1 - xp * xp / 2;
        double cy = 1 - yp * yp / 2;
        double px = cx * wx - xp * ux;
        double py = cx * wy - xp * uy;
        double pz = cx * wz - xp * uz;
        m[0] = cx * ux + xp * wx;
        m[1] = cx * uy + xp * wy;
        m[2] = cx * uz + xp * wz;
        m[3] = cy * vx - yp * px;
        m[4] = cy * vy - yp * py;
        m[5] = cy * vz - yp * pz;
        m[6] = cy * px + yp * vx;
        m[7] = cy * py + yp * vy;
        m[8] = cy * pz + yp * vz;
    }

    /** The Earth's angular velocity in GCRF, rad/s: its spin about the celestial pole, and that pole's own motion. */
    @Override
    public void spinAt(double t, double[] omega) {
        double[] piece = view.piece(t);
        double x = view.x(piece, t);
        double wx = PiecewiseTable.value(piece, X, x);
        double wy = PiecewiseTable.value(piece, Y, x);
        double wz = height(wx, wy);
        double dx = PiecewiseTable.slope(piece, X, x) * view.rate();
        double dy = PiecewiseTable.slope(piece, Y, x) * view.rate();
        double dz = -(wx * dx + wy * dy) / wz;
        double spin = PiecewiseTable.value(piece, SPIN, x);
        omega[0] = spin * wx + (wy * dz - wz * dy);
        omega[1] = spin * wy + (wz * dx - wx * dz);
        omega[2] = spin * wz + (wx * dy - wy * dx);
    }

    /** The third component of a unit vector, kept real where the series is used far outside its centuries. */
    private static double height(double x, double y) {
        double square = 1 - x * x - y * y;
        return Math.sqrt(square > 0.01 ? square : 0.01);
    }
}
