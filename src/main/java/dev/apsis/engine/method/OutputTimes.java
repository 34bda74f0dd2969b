package dev.apsis.engine.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The times of an ephemeris, in the order of travel: the span's start first and its end last, each once. */
public sealed interface OutputTimes {
    /** Times nearer than this print alike, and count as one. */
    double RESOLUTION_S = 1e-9;

    long count();

    /** In seconds from the epoch. */
    double at(long index);

    /** The start and the end alone, of a span that starts at the epoch. */
    static OutputTimes ends(double duration) {
        return ends(0, duration);
    }

    static OutputTimes ends(double start, double end) {
        return listed(start, end, new double[0]);
    }

    static OutputTimes every(double duration, double step) {
        return every(0, duration, step);
    }

    /** Every {@code step} seconds from the start, whatever the step's sign. */
    static OutputTimes every(double start, double end, double step) {
        if (start == end) {
            return ends(start, end);
        }
        double rounding = 4 * Math.ulp(Math.max(Math.abs(start), Math.abs(end)));
        double steps = Math.ceil((Math.abs(end - start) - Math.max(RESOLUTION_S, rounding)) / Math.abs(step));
        return new Regular(start, end, Math.copySign(step, end - start), (long) (Math.max(steps, 1) + 1));
    }

    static OutputTimes listed(double duration, double[] seconds) {
        return listed(0, duration, seconds);
    }

    /** These times, which lie within the span, in any order. */
    static OutputTimes listed(double start, double end, double[] seconds) {
        double direction = end < start ? -1 : 1;
        List<Double> times = new ArrayList<>(List.of(start));
        double last = direction * start;
        for (double t : Arrays.stream(seconds).map(s -> direction * s).sorted().toArray()) {
            if (t - last >= RESOLUTION_S / 2 && direction * end - t >= RESOLUTION_S / 2) {
                times.add(direction * t + 0.0);
                last = t;
            }
        }
        if (end != start) {
            times.add(end);
        }
        return new Listed(List.copyOf(times));
    }

    /** Made by {@link #every}. */
    record Regular(double start, double end, double step, long count) implements OutputTimes {
        @Override
        public double at(long index) {
            return index == count - 1 ? end : start + index * step;
        }
    }

    /** Made by {@link #listed}. */
    record Listed(List<Double> seconds) implements OutputTimes {
        @Override
        public long count() {
            return seconds.size();
        }

        @Override
        public double at(long index) {
            return seconds.get((int) index);
        }
    }
}
