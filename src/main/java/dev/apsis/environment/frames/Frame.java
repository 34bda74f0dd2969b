package dev.apsis.environment.frames;

/** The frames in which states are given and shown. */
public enum Frame {
    GCRF("The Geocentric Celestial Reference Frame."),
    EME2000("The mean equator and equinox of J2000: GCRF turned by the frame bias, 23 milliarcseconds."),
    TEME("The true equator and mean equinox of date, as in SGP4: IAU 1976 precession and IAU 1980 nutation."),
    ITRF("Fixed in the Earth, by the IERS Conventions (2010), without tidal corrections."),
    ICRF("The International Celestial Reference Frame."),
    ECLIPJ2000("The ecliptic of J2000 as JPL defines it: ICRF turned about x by 84381.448 arcseconds."),
    TOD("The true equator and equinox of date: IAU 2006 precession and IAU 2000A nutation."),
    MOD("The mean equator and equinox of date: IAU 2006 precession.");

    private final String definition;

    Frame(String definition) {
        this.definition = definition;
    }

    /** One sentence that says what the axes are. */
    public String definition() {
        return definition;
    }

    /** Whether the frame is centred on the Sun, and not on the Earth. */
    public boolean heliocentric() {
        return this == ICRF || this == ECLIPJ2000;
    }
}
