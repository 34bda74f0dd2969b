package dev.apsis.jobs.result;

import dev.apsis.formats.output.Rows;
import java.util.Arrays;
import java.util.Optional;

/** Gathers one table's rows into chunks and stages each when it is full, so memory does not grow with the rows. */
final class ChunkWriter {
    /** A chunk holds 4096 rows of an ephemeris, which is 224 kB, or as many wider rows as fit in that. */
    private static final int CHUNK_NUMBERS = 4096 * Chunk.ROW;

    private static final int FIRST_ROWS = 64;

    private final Staging staging;
    private final int width;
    private final int run;
    private double[] buffer;
    private int used;
    private long staged;

    ChunkWriter(Staging staging, int width) {
        this.staging = staging;
        this.width = width;
        run = staging.newRun();
        buffer = new double[FIRST_ROWS * width];
    }

    /** Adds a row: the time, the first six numbers of the state, and the start of {@code rest} to fill its width. */
    void add(double seconds, double[] state, double[] rest) {
        if (used + width > CHUNK_NUMBERS) {
            stage();
        } else if (used + width > buffer.length) {
            buffer = Arrays.copyOf(buffer, Math.min(4 * used, CHUNK_NUMBERS));
        }
        buffer[used] = seconds;
        System.arraycopy(state, 0, buffer, used + 1, Chunk.ROW - 1);
        System.arraycopy(rest, 0, buffer, used + Chunk.ROW, width - Chunk.ROW);
        used += width;
    }

    /** The rows that have not been staged. */
    Chunk tail() {
        return new Chunk(run, staged, Arrays.copyOf(buffer, used));
    }

    /** The whole table, if none of it has been staged. */
    Optional<Rows> unstagedRows() {
        return staged == 0 ? Optional.of(Rows.of(tail().samples(), width)) : Optional.empty();
    }

    /** Stages the last rows, and lets go of their memory. No row may follow. */
    void flush() {
        if (used > 0) {
            stage();
        }
        buffer = new double[0];
    }

    private void stage() {
        staging.stage(tail());
        staged = rows();
        used = 0;
    }

    int run() {
        return run;
    }

    long rows() {
        return staged + used / width;
    }
}
