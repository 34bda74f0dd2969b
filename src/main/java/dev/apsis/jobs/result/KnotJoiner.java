package dev.apsis.jobs.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Turns the engine's knots into rows of {@link TableKind#KNOTS}. The end of one arc and the start of the next share an
 * instant, and become one row with the velocity on each side of it. An impulse at an end of the span has an arc on one
 * side only, and the ephemeris's own row is its other side.
 */
final class KnotJoiner {
    private static final double[] INSIDE_AN_ARC = {Double.NaN, Double.NaN, Double.NaN};

    /** The arc of a row of the ephemeris. */
    private static final int NO_ARC = -1;

    private final Supplier<ChunkWriter> table;
    private final boolean forward;

    /** The engine passes rows on in batches, so knots can come before the first row. They wait here. */
    private final List<Knot> waiting = new ArrayList<>();

    /** The knots that have come for the present instant, in the order of travel. */
    private final List<Knot> present = new ArrayList<>();

    private final double[] lastState = new double[6];
    private double lastSeconds;
    private boolean begun;

    private record Knot(int arc, double seconds, double[] state) {
        double[] velocity() {
            return Arrays.copyOfRange(state, 3, 6);
        }
    }

    /** @param table is asked for only if there is a row to write */
    KnotJoiner(Supplier<ChunkWriter> table, boolean forward) {
        this.table = table;
        this.forward = forward;
    }

    /** Takes each row of the ephemeris, of which only the first and the last matter. */
    void row(double seconds, double[] state) {
        lastSeconds = seconds;
        System.arraycopy(state, 0, lastState, 0, lastState.length);
        if (!begun) {
            begun = true;
            join(new Knot(NO_ARC, seconds, lastState.clone()));
            waiting.forEach(this::join);
            waiting.clear();
        }
    }

    void knot(int arc, double seconds, double[] state) {
        Knot knot = new Knot(arc, seconds, Arrays.copyOf(state, 6));
        if (begun) {
            join(knot);
        } else {
            waiting.add(knot);
        }
    }

    /** Writes what is left, once the run has ended. */
    void finish() {
        if (!present.isEmpty()) {
            join(new Knot(NO_ARC, lastSeconds, lastState));
            write();
        }
    }

    private void join(Knot knot) {
        if (!present.isEmpty() && present.get(0).seconds() != knot.seconds()) {
            write();
        }
        present.add(knot);
    }

    private void write() {
        Knot before = present.get(forward ? 0 : present.size() - 1);
        Knot after = present.get(forward ? present.size() - 1 : 0);
        boolean endOfSpan = before.arc() == NO_ARC || after.arc() == NO_ARC;
        if (!endOfSpan || !Arrays.equals(before.velocity(), after.velocity())) {
            double[] rest = before.arc() == after.arc() ? INSIDE_AN_ARC : before.velocity();
            table.get().add(after.seconds(), after.state(), rest);
        }
        present.clear();
    }
}
