package dev.apsis.jobs.result;

/**
 * Consecutive rows of one run. A row begins with the seconds from the epoch, the position (km) and the velocity (km/s).
 * In an ephemeris that is all, and {@link TableKind} has what follows in the other tables.
 */
public record Chunk(int run, long firstRow, double[] samples) {
    /** The count of numbers in a row of an ephemeris. */
    public static final int ROW = 7;

    static final Chunk EMPTY = new Chunk(0, 0, new double[0]);

    /** How many rows it holds, if it belongs to an ephemeris. */
    public int rows() {
        return samples.length / ROW;
    }
}
