package dev.apsis.engine.lifetime;

/** The solar cycle that is assumed once the record of space weather has ended. */
public enum SolarActivity {
    MEAN,
    HIGH,
    LOW
}
