package dev.apsis.environment.sgp4;

import dev.apsis.engine.Warning;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.engine.orbit.State;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.Epoch;
import java.math.BigDecimal;
import java.util.Locale;

/** Turns an element set into osculating states, through Orekit's SGP4 and from TEME. */
public final class Sgp4 {
    private final PhysicalData data;

    public Sgp4(PhysicalData data) {
        this.data = data;
    }

    /** The set's own epoch. */
    public Epoch epoch(Tle tle) {
        BigDecimal seconds = tle.secondOfDay();
        return data.leapSeconds()
                .instant(
                        Epoch.mjd(tle.date()),
                        seconds.longValue(),
                        seconds.remainder(BigDecimal.ONE).doubleValue());
    }

    /** The satellite's path, with times counted from an origin. Each run needs its own. */
    public Sgp4Track follow(Tle tle, Epoch origin) {
        return new Sgp4Track(tle, origin.secondsSince(epoch(tle)), data.transform(Frame.TEME, origin));
    }

    /**
     * The state in GCRF.
     *
     * @throws DataException if the satellite has decayed by then, or the elements describe no orbit
     */
    public State state(Tle tle, Epoch at) {
        double[] y = new double[6];
        Sgp4Track track = follow(tle, at);
        track.requireAloft(0);
        track.state(0, y);
        return State.of(y);
    }

    /** What a job that starts from this set must be told. */
    public Warning warning(Tle tle, Epoch at) {
        double days = Math.abs(at.secondsSince(epoch(tle))) / Constants.DAY_S;
        String age = days < 1
                ? ""
                : String.format(
                        Locale.ROOT, " This epoch is %.1f days from the set's own, which adds kilometres a day.", days);
        return new Warning(
                "tle-accuracy",
                "The initial state comes from a TLE through SGP4, and is good to about a "
                        + "kilometre only, whatever accuracyM asks of the integration." + age);
    }
}
