package dev.apsis.engine.force;

import dev.apsis.engine.orbit.Center;
import java.util.Locale;

/** A body of the planetary ephemeris. Mars to Pluto stand for their systems' barycentres. */
public enum Body {
    SUN(695_700),
    MOON(1737.4),
    EARTH(6378.137),
    EARTH_MOON(6378.137),
    MERCURY(2440.5),
    VENUS(6051.8),
    MARS(3396.2),
    JUPITER(71_492),
    SATURN(60_268),
    URANUS(25_559),
    NEPTUNE(24_764),
    PLUTO(1188.3);

    private final double radiusKm;

    Body(double radiusKm) {
        this.radiusKm = radiusKm;
    }

    /** The body that stands at a centre. */
    public static Body at(Center center) {
        return valueOf(center.name());
    }

    public double radiusKm() {
        return radiusKm;
    }

    /** The name in requests, such as {@code earth-moon}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
