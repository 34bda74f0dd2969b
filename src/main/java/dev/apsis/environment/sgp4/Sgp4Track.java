package dev.apsis.environment.sgp4;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.data.DataException;
import dev.apsis.environment.frames.FrameTransform;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.OrekitTime;
import java.util.Locale;
import java.util.function.DoublePredicate;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.frames.Frame;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.analytical.tle.TLEConstants;
import org.orekit.propagation.analytical.tle.TLEPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import org.orekit.utils.PVCoordinates;

/**
 * One satellite's path by SGP4. Not thread-safe.
 *
 * <p>SGP4 is a formula, and gives a plausible orbit again long after it has put the satellite underground. A run that
 * follows the path stops at the ground by itself. A state far from the set's epoch needs the way to it searched first.
 */
public final class Sgp4Track {
    /** The first stride of the search. Later ones double the elapsed time. */
    private static final double FIRST_STRIDE_S = 3600;

    /** The short-period terms move an osculating perigee by about 10 km, so one above this is clear of the ground. */
    private static final double GRAZING_KM = 50;

    /** At 200 looks in a low orbit, a dip that is missed is under 100 m deep. */
    private static final int LOOKS_PER_ORBIT = 200;

    /** Bounds the work for an orbit that grazes for months: past it, the looks are spread over the rest of the stride. */
    private static final int SEARCHED_ORBITS = 100;

    /** The refusal gives the time of a decay to a hundredth of a day. */
    private static final double DECAY_RESOLUTION_S = 60;

    private final Tle tle;
    private final double originElapsed;
    private final FrameTransform teme;
    private final @Nullable TLEPropagator propagator;
    private final double[] scratch = new double[6];

    /** @param originElapsed seconds from the set's epoch to the origin of times, which is also the transform's */
    Sgp4Track(Tle tle, double originElapsed, FrameTransform teme) {
        this.tle = tle;
        this.originElapsed = originElapsed;
        this.teme = teme;
        this.propagator = propagator(tle);
    }

    /**
     * Fills y with the position and velocity in GCRF, in km and km/s. This is the engine's {@code Motion}: it goes on
     * below the ground, so that the run can find where it crosses the stop altitude.
     *
     * @throws PropagationException if drag has driven the elements out of the theory's range
     */
    public void state(double seconds, double[] y) {
        double elapsed = originElapsed + seconds;
        if (!evaluate(elapsed, y)) {
            throw new PropagationException(decayMessage(elapsed));
        }
        teme.toInertial(seconds, y, 0);
    }

    /** @throws DataException if the satellite goes underground between the set's epoch and this time */
    void requireAloft(double seconds) {
        double elapsed = originElapsed + seconds;
        double reached = Math.copySign(new Search(elapsed < 0 ? -1 : 1).reach(Math.abs(elapsed)), elapsed);
        if (reached != elapsed || !aboveGround(elapsed, scratch)) {
            throw new DataException(decayMessage(reached));
        }
    }

    private String decayMessage(double elapsed) {
        return String.format(
                Locale.ROOT,
                "Satellite %d has decayed, or its element set is invalid: SGP4 cannot follow it past %.2f days "
                        + "from the set's epoch. Use a set nearer to the epoch that you want.",
                tle.catalogNumber(),
                elapsed / Constants.DAY_S);
    }

    private boolean aboveGround(double elapsed, double[] y) {
        return evaluate(elapsed, y) && Vec3.of(y, 0).norm() >= TLEConstants.EARTH_RADIUS;
    }

    /** Fills y with the state in TEME, and tells whether the theory gives one. */
    private boolean evaluate(double elapsed, double[] y) {
        if (propagator == null) {
            return false;
        }
        try {
            PVCoordinates pv =
                    propagator.getPVCoordinates(propagator.getTLE().getDate().shiftedBy(elapsed));
            Vector3D r = pv.getPosition().scalarMultiply(1e-3);
            Vector3D v = pv.getVelocity().scalarMultiply(1e-3);
            System.arraycopy(r.toArray(), 0, y, 0, 3);
            System.arraycopy(v.toArray(), 0, y, 3, 3);
            return Double.isFinite(r.getNorm() + v.getNorm());
        } catch (OrekitException e) {
            // Drag has driven the eccentricity out of the theory's range.
            return false;
        }
    }

    /** Null if the elements are outside the theory's range from the start. */
    private static @Nullable TLEPropagator propagator(Tle tle) {
        // The lunar and solar terms need the epoch's UTC reading; all else is elapsed time. So TAI can stand for UTC,
        // and the root frame, to which nothing is transformed, for TEME.
        TimeScale clock = OrekitTime.SCALES.getTAI();
        AbsoluteDate epoch = OrekitTime.date(
                Epoch.taiMidnight(Epoch.mjd(tle.date())).plus(tle.secondOfDay().doubleValue()));
        TLE elements = new TLE(
                tle.catalogNumber(),
                'U',
                tle.date().getYear(),
                0,
                "",
                TLE.DEFAULT,
                0,
                epoch,
                tle.meanMotion() * 2 * Math.PI / Constants.DAY_S,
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
        try {
            return TLEPropagator.selectExtrapolator(elements, Frame.getRoot());
        } catch (OrekitException e) {
            return null;
        }
    }

    /** The search for a decay on one side of the set's epoch, in seconds away from it. */
    private final class Search {
        private final int direction;
        private double sound;
        private boolean decayed;

        Search(int direction) {
            this.direction = direction;
        }

        double reach(double away) {
            while (sound < away && !decayed) {
                // Past a decay, the drag polynomial changes sign and the orbit grows again. It stays underground while
                // the elapsed time more than doubles, so these strides cannot miss it.
                double next = Math.min(away, Math.max(FIRST_STRIDE_S, 2 * sound));
                if (isClear(next)) {
                    sound = next;
                } else {
                    searchClosely(next);
                }
            }
            return sound;
        }

        /** Finds where the perigee begins to graze, and looks along each revolution from there on. */
        private void searchClosely(double end) {
            double period = Constants.DAY_S / tle.meanMotion();
            sound = edge(sound, end, period, this::isClear);
            for (int looks = 0; sound < end && !decayed; looks++) {
                double step =
                        looks < SEARCHED_ORBITS * LOOKS_PER_ORBIT ? period / LOOKS_PER_ORBIT : sound / LOOKS_PER_ORBIT;
                double look = Math.min(end, sound + step);
                decayed = !isAbove(look);
                sound = decayed ? edge(sound, look, DECAY_RESOLUTION_S, this::isAbove) : look;
            }
        }

        /** By bisection, a time at which the test holds, and within the resolution of one at which it fails. */
        private double edge(double holds, double fails, double resolution, DoublePredicate test) {
            double low = holds;
            double high = fails;
            while (high - low > resolution) {
                double middle = (low + high) / 2;
                if (test.test(middle)) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            return low;
        }

        private boolean isAbove(double away) {
            return aboveGround(direction * away, scratch);
        }

        private boolean isClear(double away) {
            return isAbove(away)
                    && new Conic(State.of(scratch), TLEConstants.MU / 1e9).periapsisDistance()
                            > TLEConstants.EARTH_RADIUS + GRAZING_KM;
        }
    }
}
