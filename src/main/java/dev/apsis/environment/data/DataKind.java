package dev.apsis.environment.data;

import java.util.Locale;

/** What a data file holds. */
public enum DataKind {
    LEAP_SECONDS,
    EARTH_ORIENTATION,
    GRAVITY,
    PLANETARY_EPHEMERIS,
    SPACE_WEATHER;

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
