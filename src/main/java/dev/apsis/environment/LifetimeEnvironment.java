package dev.apsis.environment;

import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.TideSystem;
import dev.apsis.engine.lifetime.SolarActivity;
import dev.apsis.engine.orbit.Center;
import dev.apsis.environment.secular.MeanEarthAxes;
import dev.apsis.environment.secular.SunAndMoon;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.LeapSeconds;
import dev.apsis.environment.time.Span;
import java.util.Arrays;
import java.util.List;

/** The world of a lifetime, in which the Earth, the Sun and the Moon follow short series that hold for any date. */
final class LifetimeEnvironment extends JobEnvironment {
    private final Epoch epoch;
    private final LeapSeconds leaps;

    LifetimeEnvironment(PhysicalData data, Span span, SolarActivity activity) {
        super(data, span, Center.EARTH, activity);
        this.epoch = span.epoch();
        this.leaps = data.leapSeconds();
    }

    @Override
    public Positions positions(List<Body> bodies) {
        return new SunAndMoon(bodies, epoch);
    }

    /** They move a periapsis by metres, and their table would need the planetary ephemeris for the whole horizon. */
    @Override
    public Tides solidTides(TideSystem system) {
        return (t, coefficients) -> Arrays.fill(coefficients, 0);
    }

    @Override
    public EarthRotation earthRotation() {
        return new MeanEarthAxes(epoch, leaps);
    }
}
