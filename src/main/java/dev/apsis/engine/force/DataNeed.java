package dev.apsis.engine.force;

/** The data files that a force or an event may read. A job is refused if those that it needs end before its span. */
public enum DataNeed {
    PLANETS,
    EARTH_ORIENTATION,
    SPACE_WEATHER
}
