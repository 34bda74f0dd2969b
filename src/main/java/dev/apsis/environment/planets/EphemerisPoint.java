package dev.apsis.environment.planets;

import dev.apsis.engine.force.Body;
import dev.apsis.engine.orbit.Center;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A point whose motion the planetary ephemeris gives. Mars to Pluto are their systems' barycentres. */
public enum EphemerisPoint {
    /** The barycentre of the solar system. */
    SSB(0),
    SUN(10),
    MERCURY(1),
    VENUS(2),
    EARTH(399),
    MOON(301),
    EARTH_MOON(3),
    MARS(4),
    JUPITER(5),
    SATURN(6),
    URANUS(7),
    NEPTUNE(8),
    PLUTO(9);

    private final int naifId;

    EphemerisPoint(int naifId) {
        this.naifId = naifId;
    }

    public static EphemerisPoint of(Body body) {
        return valueOf(body.name());
    }

    public static EphemerisPoint of(Center center) {
        return valueOf(center.name());
    }

    /** The point with this label, in any letter case. */
    public static Optional<EphemerisPoint> named(String label) {
        return Arrays.stream(values())
                .filter(point -> point.label().equalsIgnoreCase(label))
                .findFirst();
    }

    /** The name in requests, such as {@code earth-moon}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Its number in SPICE. */
    public int naifId() {
        return naifId;
    }
}
