package dev.apsis.environment.frames;

/** The frames in which states are given and shown. */
public enum Frame {
    GCRF,
    /** The mean equator and equinox of J2000: GCRF turned by the frame bias, 23 milliarcseconds. */
    EME2000,
    /** True equator, mean equinox: the frame of SGP4. */
    TEME,
    /** Fixed in the Earth. */
    ITRF,
    ICRF,
    /** The ecliptic of J2000 as JPL defines it: ICRF turned about x by 84381.448 arcseconds. */
    ECLIPJ2000;

    /** Whether the frame is centred on the Sun, and not on the Earth. */
    public boolean heliocentric() {
        return this == ICRF || this == ECLIPJ2000;
    }
}
