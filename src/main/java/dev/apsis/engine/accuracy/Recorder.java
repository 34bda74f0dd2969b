package dev.apsis.engine.accuracy;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.method.SampleSink;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.mission.MissionOutput;
import dev.apsis.engine.mission.Transition;
import dev.apsis.engine.orbit.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The output of one run: rows for the sink, and states on a small grid of times at which runs are compared. */
final class Recorder implements MissionOutput {
    private static final int BUFFERED_ROWS = 128;

    private final @Nullable OutputTimes times;
    private final long rows;
    private final double[] grid;
    private final SampleSink sink;
    private final double direction;
    private final List<State> states = new ArrayList<>();
    // Rows are passed on in batches, so that the sink's time can be left out without reading the clock for each.
    private final double[] bufferedTimes = new double[BUFFERED_ROWS];
    private final double[] bufferedStates;
    private final double[] row;
    private int buffered;
    private long written;
    private long skipped;
    private long sinkNanos;
    private double nextRow;
    private double lastRow = Double.NaN;
    private double next;

    /** Without {@code times} only the grid is kept, and the sink is not touched. */
    Recorder(Mission mission, @Nullable OutputTimes times, double[] grid, SampleSink sink) {
        this.times = times;
        this.rows = times == null ? 0 : times.count();
        this.grid = grid;
        this.sink = sink;
        this.direction = mission.forward() ? 1 : -1;
        row = new double[mission.transition() == Transition.ROWS ? ROW_WITH_MATRIX : 6];
        bufferedStates = new double[times == null ? 0 : row.length * BUFFERED_ROWS];
        if (times != null) {
            sink.begin();
        }
        look();
    }

    @Override
    public double next() {
        return next;
    }

    @Override
    public void accept(double[] state) {
        if (next == nextRow) {
            write(next, state);
        }
        while (states.size() < grid.length && grid[states.size()] == next) {
            states.add(State.of(state));
        }
        look();
    }

    @Override
    public boolean fewerRowsBefore(double seconds, int count) {
        long index = written + skipped + count - 1;
        return times != null && (index >= rows || direction * (times.at(index) - seconds) >= 0);
    }

    @Override
    public void cut(double seconds, double[] state) {
        while (states.size() < grid.length && direction * (grid[states.size()] - seconds) <= 0) {
            states.add(State.of(state));
        }
        if (times != null) {
            write(seconds, state);
            while (written + skipped < rows - 1
                    && direction * (times.at(written + skipped) - seconds) < OutputTimes.RESOLUTION_S) {
                skipped++;
            }
        }
        look();
    }

    /** Closes the ephemeris with the ending, if that came early. */
    @Override
    public void finish(double seconds, double[] state) {
        if (times == null) {
            return;
        }
        if (seconds != lastRow) {
            boolean sameInstant = written > 1 && Math.abs(seconds - lastRow) < OutputTimes.RESOLUTION_S;
            buffered -= sameInstant ? 1 : 0;
            written -= sameInstant ? 1 : 0;
            write(seconds, state);
        }
        flush();
    }

    @Override
    public void event(Event event) {
        long start = System.nanoTime();
        sink.event(event);
        sinkNanos += System.nanoTime() - start;
    }

    @Override
    public void knot(int arc, double seconds, double[] state) {
        long start = System.nanoTime();
        sink.knot(arc, seconds, state);
        sinkNanos += System.nanoTime() - start;
    }

    /** The states at those times of the grid that were reached. */
    List<State> states() {
        return states;
    }

    long written() {
        return written;
    }

    long sinkNanos() {
        return sinkNanos;
    }

    private void look() {
        nextRow = times != null && written + skipped < rows ? times.at(written + skipped) : Double.NaN;
        double nextOnGrid = states.size() < grid.length ? grid[states.size()] : Double.NaN;
        next = Double.isNaN(nextRow) || direction * nextOnGrid < direction * nextRow ? nextOnGrid : nextRow;
    }

    private void write(double seconds, double[] state) {
        if (!Double.isFinite(state[0] + state[1] + state[2] + state[3] + state[4] + state[5])) {
            throw new PropagationException(
                    String.format(Locale.ROOT, "At %.3f s from the epoch, the integration diverged.", seconds));
        }
        if (buffered == BUFFERED_ROWS) {
            flush();
        }
        bufferedTimes[buffered] = seconds;
        System.arraycopy(state, 0, bufferedStates, row.length * buffered++, row.length);
        lastRow = seconds;
        written++;
    }

    private void flush() {
        long start = System.nanoTime();
        for (int i = 0; i < buffered; i++) {
            System.arraycopy(bufferedStates, row.length * i, row, 0, row.length);
            sink.accept(bufferedTimes[i], row);
        }
        buffered = 0;
        sinkNanos += System.nanoTime() - start;
    }
}
