package dev.apsis.engine.lifetime;

/**
 * The mean orbit at one time. Its altitudes count from the Earth's equatorial radius.
 *
 * @param seconds from the epoch
 */
public record DecayRow(double seconds, double periapsisAltitudeKm, double apoapsisAltitudeKm) {}
