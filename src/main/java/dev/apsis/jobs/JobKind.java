package dev.apsis.jobs;

import java.util.Locale;

/** What a job computes: one ephemeris, several with a report on their differences, or the date of a re-entry. */
public enum JobKind {
    PROPAGATION,
    COMPARISON,
    LIFETIME;

    public static JobKind of(String text) {
        return valueOf(text.toUpperCase(Locale.ROOT));
    }

    /** As the API and the database spell it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
