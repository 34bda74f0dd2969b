package dev.apsis.formats.output;

import java.util.Locale;

/** What the columns of an ephemeris say about each state. */
public enum Representation {
    CARTESIAN,
    /** Osculating elements. */
    KEPLERIAN,
    /** Latitude, longitude and altitude on the WGS84 ellipsoid. */
    GEODETIC,
    /** Azimuth, elevation, range and range rate from a station. */
    TOPOCENTRIC,
    /** Astrometric right ascension and declination, with light time. */
    RADEC;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
