package dev.apsis.environment.frames;

import dev.apsis.environment.tables.PiecewiseTable;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.OrekitTime;
import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScalarFunction;
import org.orekit.time.TimeVectorFunction;
import org.orekit.utils.IERSConventions;

/**
 * TEME: EME2000 carried through the IAU 1976 precession, the IAU 1980 nutation and the equation of the equinoxes. As
 * in the making of element sets, no observed corrections enter, so it needs no data file.
 */
public final class TemeAxes implements FrameTransform.Axes {
    private final PiecewiseTable.View view;

    public TemeAxes(PiecewiseTable table, Epoch origin) {
        this.view = table.from(origin);
    }

    /** The nine entries of the matrix, in the table that all jobs share. It keeps 11 years. */
    public static PiecewiseTable table() {
        IERSConventions conventions = IERSConventions.IERS_1996;
        TimeVectorFunction precession = conventions.getPrecessionFunction(OrekitTime.SCALES);
        TimeVectorFunction nutation = conventions.getNutationFunction(OrekitTime.SCALES);
        TimeScalarFunction obliquity = conventions.getMeanObliquityFunction(OrekitTime.SCALES);
        Rotation ecliptic = FixedAxes.turns(RotationOrder.XYZ, obliquity.value(OrekitTime.SCALES.getJ2000Epoch()), 0, 0)
                .applyTo(FixedAxes.BIAS);
        return new PiecewiseTable(9, PiecewiseTable.TERMS, 1, 4096, (day, seconds, value) -> {
            AbsoluteDate date = OrekitTime.date(PiecewiseTable.instant(day, seconds));
            double[] p = precession.value(date);
            double[] n = nutation.value(date);
            double epsilon = obliquity.value(date);
            Rotation meanOfDate =
                    FixedAxes.turns(RotationOrder.ZXZ, -p[0], -p[1], p[2]).applyTo(ecliptic);
            Rotation trueOfDate = FixedAxes.turns(RotationOrder.XZX, epsilon, -n[0], -(epsilon + n[1]))
                    .applyTo(meanOfDate);
            double equinoxes = n[0] * StrictMath.cos(epsilon) + n[2];
            FixedAxes.flatten(
                    FixedAxes.turns(RotationOrder.ZXZ, equinoxes, 0, 0).applyTo(trueOfDate), value);
        });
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
