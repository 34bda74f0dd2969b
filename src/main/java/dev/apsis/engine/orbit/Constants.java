package dev.apsis.engine.orbit;

/** Constants that more than one part of Apsis needs. */
public final class Constants {
    public static final double DAY_S = 86_400;

    /** One turn of the Earth against the stars, to a tenth of a second. */
    public static final double SIDEREAL_DAY_S = 86_164.1;

    /** The Earth's nominal rate of rotation in WGS84. */
    public static final double EARTH_RATE_RAD_S = 7.292115e-5;

    public static final double LIGHT_KM_S = 299_792.458;

    /** The g0 of the rocket equation. */
    public static final double STANDARD_GRAVITY_M_S2 = 9.80665;

    private Constants() {}
}
