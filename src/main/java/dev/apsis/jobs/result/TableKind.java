package dev.apsis.jobs.result;

import dev.apsis.engine.uncertainty.Covariance;
import java.util.Locale;

/** The tables that are stored beside an ephemeris. The migration that makes {@code result_table} has their columns. */
public enum TableKind {
    /** An index into the legend, the uncertainty of the time, and three measures. */
    EVENTS(5),
    /** The covariance's triangular factor. */
    COVARIANCE(Covariance.TRIANGLE),
    /** The velocity just before a segment starts. */
    KNOTS(3);

    private final int extraColumns;

    TableKind(int extraColumns) {
        this.extraColumns = extraColumns;
    }

    static TableKind of(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT));
    }

    /** The count of numbers in a row, with the time and the state. */
    public int width() {
        return Chunk.ROW + extraColumns;
    }

    /** The name in the database. */
    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
