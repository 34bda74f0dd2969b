package dev.apsis.jobs.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Turns the engine's knots into rows of {@link TableKind#KNOTS}. The end of one arc and the start of the next share an
 * instant, and become one row with the velocity on each side of it. An impulse at an end of the span has an arc on one
 * side only, and the ephemeris's own row is its other side.
 */
final class KnotJoiner {
    private static final double[] INSIDE_AN_ARC = {Double.NaN, Double.NaN, Double.NaN};

    /** The arc of a row of the ephemeris. */
    private static final int NO_ARC = -1;

    private final ChunkWriter table;
    private final boolean forward;

    /** The knots that have come for the present instant, in the order of travel. */
    private final List<Knot> present = new ArrayList<>();

    private record Knot(int arc, double seconds, double[] state) {
        static Knot ofRow(double[] row) {
            return new Knot(NO_ARC, row[0], Arrays.copyOfRange(row, 1, Chunk.ROW));
        }

        double[] velocity() {
            return Arrays.copyOfRange(state, 3, 6);
        }
    }

    KnotJoiner(ChunkWriter table, boolean forward) {
        this.table = table;
        this.forward = forward;
    }

    /** @param firstRow that of the ephemeris, which comes before any knot at a later time */
    void add(int arc, double seconds, double[] state, double[] firstRow) {
        if (!present.isEmpty() && present.get(0).seconds() != seconds) {
            if (present.get(0).seconds() == firstRow[0]) {
                present.add(0, Knot.ofRow(firstRow));
            }
            write();
        }
        present.add(new Knot(arc, seconds, Arrays.copyOf(state, 6)));
    }

    /** Writes what is left, once the run has ended with this row of the ephemeris. */
    void finish(double[] lastRow) {
        if (!present.isEmpty()) {
            present.add(Knot.ofRow(lastRow));
            write();
        }
    }

    private void write() {
        Knot before = present.get(forward ? 0 : present.size() - 1);
        Knot after = present.get(forward ? present.size() - 1 : 0);
        boolean endOfSpan = before.arc() == NO_ARC || after.arc() == NO_ARC;
        if (!endOfSpan || !Arrays.equals(before.velocity(), after.velocity())) {
            table.add(after.seconds(), after.state(), before.arc() == after.arc() ? INSIDE_AN_ARC : before.velocity());
        }
        present.clear();
    }
}
