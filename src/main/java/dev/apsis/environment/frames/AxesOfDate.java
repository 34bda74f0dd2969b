package dev.apsis.environment.frames;

import dev.apsis.environment.tables.PiecewiseTable;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.OrekitTime;
import java.util.Arrays;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScalarFunction;
import org.orekit.time.TimeVectorFunction;
import org.orekit.utils.IERSConventions;

/**
 * Axes that follow the equator and the equinox of date: MOD, TOD and TEME. No observed corrections enter, so they need
 * no data file. Each has a table of the nine entries of its matrix, which all jobs share.
 */
public final class AxesOfDate implements FrameTransform.Axes {
    /** Pieces of one day: 11 years. */
    private static final int PIECES = 4096;

    private final PiecewiseTable.View view;

    public AxesOfDate(PiecewiseTable table, Epoch origin) {
        this.view = table.from(origin);
    }

    /** MOD: EME2000 carried through the IAU 2006 precession. */
    public static PiecewiseTable meanOfDate() {
        return table(precession(IERSConventions.IERS_2010));
    }

    /** TOD: MOD carried through the IAU 2000A nutation, as adjusted to the IAU 2006 precession. */
    public static PiecewiseTable trueOfDate() {
        IERSConventions conventions = IERSConventions.IERS_2010;
        Function<Epoch, Rotation> precession = precession(conventions);
        TimeScalarFunction obliquity = conventions.getMeanObliquityFunction(OrekitTime.SCALES);
        TimeVectorFunction series = conventions.getNutationFunction(OrekitTime.SCALES);
        // The series has thousands of terms, so it is sampled about once a day, into a coarser table.
        PiecewiseTable angles = new PiecewiseTable(2, 20, 16, PIECES / 16, (day, seconds, value) -> {
            System.arraycopy(series.value(OrekitTime.date(PiecewiseTable.instant(day, seconds))), 0, value, 0, 2);
        });
        return new PiecewiseTable(9, PiecewiseTable.TERMS, 1, PIECES, (day, seconds, value) -> {
            Epoch instant = PiecewiseTable.instant(day, seconds);
            angles.evaluate(day, seconds, value);
            Rotation nutation = nutation(obliquity.value(OrekitTime.date(instant)), value[0], value[1]);
            FixedAxes.flatten(nutation.applyTo(precession.apply(instant)), value);
        });
    }

    /** TEME, as element sets are made: IAU 1976 precession, IAU 1980 nutation and the equation of the equinoxes. */
    public static PiecewiseTable teme() {
        IERSConventions conventions = IERSConventions.IERS_1996;
        Function<Epoch, Rotation> precession = precession(conventions);
        TimeVectorFunction series = conventions.getNutationFunction(OrekitTime.SCALES);
        TimeScalarFunction obliquity = conventions.getMeanObliquityFunction(OrekitTime.SCALES);
        return table(instant -> {
            AbsoluteDate date = OrekitTime.date(instant);
            double[] n = series.value(date);
            double epsilon = obliquity.value(date);
            Rotation trueOfDate = nutation(epsilon, n[0], n[1]).applyTo(precession.apply(instant));
            double equinoxes = n[0] * StrictMath.cos(epsilon) + n[2];
            return FixedAxes.turns(RotationOrder.ZXZ, equinoxes, 0, 0).applyTo(trueOfDate);
        });
    }

    private static PiecewiseTable table(Function<Epoch, Rotation> rotation) {
        return new PiecewiseTable(9, PiecewiseTable.TERMS, 1, PIECES, (day, seconds, value) -> {
            FixedAxes.flatten(rotation.apply(PiecewiseTable.instant(day, seconds)), value);
        });
    }

    /** From GCRF to the mean axes of date, by the angles psi, omega and chi of the IERS Conventions (2010), 5.6.4. */
    private static Function<Epoch, Rotation> precession(IERSConventions conventions) {
        TimeVectorFunction angles = conventions.getPrecessionFunction(OrekitTime.SCALES);
        double obliquity =
                conventions.getMeanObliquityFunction(OrekitTime.SCALES).value(OrekitTime.SCALES.getJ2000Epoch());
        Rotation ecliptic = FixedAxes.turns(RotationOrder.XYZ, obliquity, 0, 0).applyTo(FixedAxes.BIAS);
        return instant -> {
            double[] p = angles.value(OrekitTime.date(instant));
            return FixedAxes.turns(RotationOrder.ZXZ, -p[0], -p[1], p[2]).applyTo(ecliptic);
        };
    }

    private static Rotation nutation(double meanObliquity, double inLongitude, double inObliquity) {
        return FixedAxes.turns(RotationOrder.XZX, meanObliquity, -inLongitude, -(meanObliquity + inObliquity));
    }

    @Override
    public void matrixAt(double t, double[] m) {
        double[] piece = view.piece(t);
        double x = view.x(piece, t);
        for (int i = 0; i < 9; i++) {
            m[i] = PiecewiseTable.value(piece, i, x);
        }
    }

    /** Half the sum, over the three axes e, of e cross de/dt. */
    @Override
    public void spinAt(double t, double[] omega) {
        double[] piece = view.piece(t);
        double x = view.x(piece, t);
        double half = view.rate() / 2;
        Arrays.fill(omega, 0);
        for (int row = 0; row < 9; row += 3) {
            double ex = PiecewiseTable.value(piece, row, x);
            double ey = PiecewiseTable.value(piece, row + 1, x);
            double ez = PiecewiseTable.value(piece, row + 2, x);
            double dx = half * PiecewiseTable.slope(piece, row, x);
            double dy = half * PiecewiseTable.slope(piece, row + 1, x);
            double dz = half * PiecewiseTable.slope(piece, row + 2, x);
            omega[0] += ey * dz - ez * dy;
            omega[1] += ez * dx - ex * dz;
            omega[2] += ex * dy - ey * dx;
        }
    }
}
