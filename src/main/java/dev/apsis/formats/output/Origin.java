package dev.apsis.formats.output;

import dev.apsis.engine.orbit.Center;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.planets.EphemerisPoint;
import java.util.Locale;

/**
 * The point from which states are measured, with its name in each format. Mars to Pluto stand for their systems'
 * barycentres, as they do in the planetary ephemeris.
 */
public enum Origin {
    EARTH("EARTH", "Earth"),
    SUN("SUN", "Sun"),
    SSB("SOLAR SYSTEM BARYCENTER", "SolarSystemBarycenter"),
    MOON("MOON", "Moon"),
    MERCURY("MERCURY", "Mercury"),
    VENUS("VENUS", "Venus"),
    MARS("MARS BARYCENTER", "Mars"),
    JUPITER("JUPITER BARYCENTER", "Jupiter"),
    SATURN("SATURN BARYCENTER", "Saturn"),
    URANUS("URANUS BARYCENTER", "Uranus"),
    NEPTUNE("NEPTUNE BARYCENTER", "Neptune"),
    PLUTO("PLUTO BARYCENTER", "Pluto");

    private final EphemerisPoint point = EphemerisPoint.valueOf(name());
    private final String ccsdsName;
    private final String stkName;

    Origin(String ccsdsName, String stkName) {
        this.ccsdsName = ccsdsName;
        this.stkName = stkName;
    }

    public static Origin of(Center center) {
        return valueOf(center.name());
    }

    /** The name in requests and results, such as {@code ssb}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    EphemerisPoint point() {
        return point;
    }

    /** GCRF and ICRF have the same axes. The first is their name about the Earth. */
    Frame inertialFrame() {
        return this == EARTH ? Frame.GCRF : Frame.ICRF;
    }

    /** Whether it is the barycentre of a planet and its moons. */
    boolean systemBarycentre() {
        return compareTo(MARS) >= 0;
    }

    int naifId() {
        return point.naifId();
    }

    String ccsdsName() {
        return ccsdsName;
    }

    String stkName() {
        return stkName;
    }
}
