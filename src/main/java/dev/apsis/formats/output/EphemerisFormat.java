package dev.apsis.formats.output;

import java.util.Locale;

/** The forms in which an ephemeris is served. */
public enum EphemerisFormat {
    JSON("application/json", "json"),
    CSV("text/csv", "csv"),
    /** A CCSDS Orbit Ephemeris Message in keyword-value notation, which has no media type of its own. */
    OEM("text/plain", "oem"),
    /** An ephemeris file of the Systems Tool Kit. */
    STK("text/plain", "e"),
    /** A binary SPICE kernel. */
    SPK("application/octet-stream", "bsp");

    private final String mediaType;
    private final String extension;

    EphemerisFormat(String mediaType, String extension) {
        this.mediaType = mediaType;
        this.extension = extension;
    }

    public String mediaType() {
        return mediaType;
    }

    public String extension() {
        return extension;
    }

    /** The value of {@code format} that asks for it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean binary() {
        return this == SPK;
    }

    /** Whether it is a plain table, which can hold any representation. The others are interpolated by their readers. */
    boolean tabular() {
        return this == JSON || this == CSV;
    }
}
