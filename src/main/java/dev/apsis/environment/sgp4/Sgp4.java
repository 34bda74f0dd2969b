package dev.apsis.environment.sgp4;

import dev.apsis.engine.Warning;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.State;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.DataException;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.OrekitTime;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Locale;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.errors.OrekitException;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.analytical.tle.TLEConstants;
import org.orekit.propagation.analytical.tle.TLEPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/** Turns an element set into an osculating state, through Orekit's SGP4 and from TEME. */
public final class Sgp4 {
    private static final double HOUR = 3600;
    private static final int LOOKS_PER_ORBIT = 200;

    private final PhysicalData data;

    public Sgp4(PhysicalData data) {
        this.data = data;
    }

    /** The set's own epoch. */
    public Epoch epoch(Tle tle) {
        int day = tle.day().intValue();
        BigDecimal seconds = tle.day().subtract(BigDecimal.valueOf(day)).multiply(BigDecimal.valueOf(Epoch.DAY));
        long whole = seconds.longValue();
        long mjd = Epoch.mjd(LocalDate.ofYearDay(tle.year(), 1)) + day - 1L;
        return data.leapSeconds()
                .instant(mjd, whole, seconds.subtract(BigDecimal.valueOf(whole)).doubleValue());
    }

    /**
     * The state in GCRF.
     *
     * @throws DataException if the satellite has decayed by then, or the elements describe no orbit
     */
    public State state(Tle tle, Epoch at) {
        double elapsed = at.secondsSince(epoch(tle));
        double[] y;
        try {
            TLEPropagator propagator = propagator(tle);
            // Past a decay, SGP4's drag polynomial changes sign and the orbit grows again. It stays underground while
            // the elapsed time more than doubles, so looking back by halves cannot miss it.
            for (double earlier = elapsed / 2; Math.abs(earlier) > HOUR; earlier /= 2) {
                teme(propagator, tle, earlier);
            }
            y = teme(propagator, tle, elapsed);
            if (new Conic(State.of(y), TLEConstants.MU / 1e9).periapsisDistance() < TLEConstants.EARTH_RADIUS + 50) {
                // It may have gone through the ground at its last perigee.
                double back = Math.signum(elapsed) * Math.min(Math.abs(elapsed), Epoch.DAY / tle.meanMotion());
                for (int i = 1; i < LOOKS_PER_ORBIT; i++) {
                    teme(propagator, tle, elapsed - back * i / LOOKS_PER_ORBIT);
                }
            }
        } catch (OrekitException e) {
            throw new DataException("SGP4 cannot follow satellite " + tle.catalogNumber() + " to that epoch: "
                    + e.getMessage() + ". It has decayed, or the element set is invalid.");
        }
        data.transform(Frame.TEME, at).toInertial(0, y, 0);
        return State.of(y);
    }

    /** What a job that starts from this set must be told. */
    public Warning warning(Tle tle, Epoch at) {
        double days = Math.abs(at.secondsSince(epoch(tle))) / Epoch.DAY;
        String age = days < 1
                ? ""
                : String.format(
                        Locale.ROOT, " This epoch is %.1f days from the set's own, which adds kilometres a day.", days);
        return new Warning(
                "tle-accuracy",
                "The initial state comes from a TLE through SGP4, and is good to about a "
                        + "kilometre only, whatever accuracyM asks of the integration." + age);
    }

    private static TLEPropagator propagator(Tle tle) {
        // The lunar and solar terms need the epoch's UTC reading; all else is elapsed time. So TAI can stand for UTC,
        // and the root frame, to which nothing is transformed, for TEME.
        org.orekit.time.TimeScale clock = OrekitTime.SCALES.getTAI();
        AbsoluteDate epoch =
                new AbsoluteDate(tle.year(), 1, 1, clock).shiftedBy((tle.day().doubleValue() - 1) * Epoch.DAY);
        TLE elements = new TLE(
                tle.catalogNumber(),
                'U',
                tle.year(),
                0,
                "",
                TLE.DEFAULT,
                0,
                epoch,
                tle.meanMotion() * 2 * Math.PI / Epoch.DAY,
                0,
                0,
                tle.eccentricity(),
                Math.toRadians(tle.inclination()),
                Math.toRadians(tle.argPerigee()),
                Math.toRadians(tle.raan()),
                Math.toRadians(tle.meanAnomaly()),
                0,
                tle.bStar(),
                clock);
        return TLEPropagator.selectExtrapolator(elements, org.orekit.frames.Frame.getRoot());
    }

    private static double[] teme(TLEPropagator propagator, Tle tle, double elapsed) {
        PVCoordinates pv =
                propagator.getPVCoordinates(propagator.getTLE().getDate().shiftedBy(elapsed));
        Vector3D r = pv.getPosition().scalarMultiply(1e-3);
        Vector3D v = pv.getVelocity().scalarMultiply(1e-3);
        if (!(r.getNorm() >= TLEConstants.EARTH_RADIUS) || !Double.isFinite(r.getNorm() + v.getNorm())) {
            throw new DataException(String.format(
                    Locale.ROOT,
                    "Satellite %d has decayed, or its element set is invalid: SGP4 puts it inside the Earth %.1f days "
                            + "from the set's epoch. Use a set nearer to the epoch that you want.",
                    tle.catalogNumber(),
                    elapsed / Epoch.DAY));
        }
        return new double[] {r.getX(), r.getY(), r.getZ(), v.getX(), v.getY(), v.getZ()};
    }
}
