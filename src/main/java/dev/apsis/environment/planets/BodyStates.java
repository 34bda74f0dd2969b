package dev.apsis.environment.planets;

import dev.apsis.engine.orbit.Center.DynamicalTime;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.tables.PiecewiseTable;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.Tdb;
import dev.apsis.environment.time.Timeline;

/**
 * The states of the Sun, the Moon, the planets and the barycentre about one another, at a job's times, summed straight
 * from the ephemeris. The axes are ICRF's, which are also GCRF's; the units are km and km per TDB second. Thread-safe.
 */
public final class BodyStates {
    private final PlanetaryEphemeris ephemeris;
    private final Timeline timeline;
    private final long day;
    private final double secondOfDay;

    BodyStates(PlanetaryEphemeris ephemeris, Timeline timeline) {
        this.ephemeris = ephemeris;
        this.timeline = timeline;
        this.day = (long) Math.floor(timeline.origin().secondsSince(PiecewiseTable.instant(0, 0)) / Epoch.DAY);
        this.secondOfDay = timeline.origin().secondsSince(PiecewiseTable.instant(day, 0));
    }

    public State state(EphemerisPoint target, EphemerisPoint origin, double seconds) {
        double[] y = new double[6];
        add(target, origin, seconds, y, 0);
        return new State(Vec3.of(y, 0), Vec3.of(y, 3));
    }

    /** Adds the target's position and velocity about the origin to the six numbers from an offset. */
    public void add(EphemerisPoint target, EphemerisPoint origin, double seconds, double[] y, int offset) {
        double tdbMinusTt = Tdb.minusTt(timeline.origin().seconds()
                + timeline.origin().fraction()
                + (timeline.scale() == DynamicalTime.TDB ? 0 : seconds));
        long days = (long) Math.floor(seconds / Epoch.DAY);
        double rest = (seconds - (double) days * Epoch.DAY) + (secondOfDay + tdbMinusTt);
        ephemeris.add(target, origin, day + days, rest, y, offset);
    }
}
