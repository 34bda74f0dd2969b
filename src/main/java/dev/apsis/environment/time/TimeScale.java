package dev.apsis.environment.time;

/** The scales in which epochs are read and written. */
public enum TimeScale {
    UTC,
    TAI,
    TT,
    TDB,
    GPS
}
