package dev.apsis.formats.output;

import org.jspecify.annotations.Nullable;

/**
 * What a user asks of a download beyond its centre, frame and units.
 *
 * @param metadata whether a CSV says above its header what it holds
 * @param epochDigits the decimals of an OEM's epochs, from 0 to 9
 */
public record EphemerisOptions(
        EphemerisFormat format,
        Representation representation,
        @Nullable Observer station,
        boolean metadata,
        @Nullable Integer epochDigits) {
    /** Positions and velocities, with nothing else asked. */
    public static EphemerisOptions of(EphemerisFormat format) {
        return new EphemerisOptions(format, Representation.CARTESIAN, null, false, null);
    }
}
