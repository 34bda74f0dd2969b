package dev.apsis.engine.mission;

import dev.apsis.engine.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Holds the events of a checking run against those of the kept run. The checking run goes first, and only its times are
 * stored. Events are matched within a series: those of one detector and one sense.
 */
public final class EventCheck {
    private final List<Series> series = new ArrayList<>();
    private long disputed;
    private double firstDisputed = Double.NaN;

    /** The times of one series, multiplied by the run's direction so that they ascend. */
    private static final class Series {
        private double[] times = new double[16];
        private int size;
        private int next;
    }

    void note(int index, double t) {
        Series one = series(index);
        if (one.size == one.times.length) {
            one.times = Arrays.copyOf(one.times, 2 * one.size);
        }
        one.times[one.size++] = t;
    }

    /** How far from time t the checking run saw the same event; NaN if it saw none within the window. */
    double match(int index, double t, double window) {
        Series one = series(index);
        while (one.next < one.size
                && (one.times[one.next] < t - window
                        || (one.next + 1 < one.size
                                && Math.abs(one.times[one.next + 1] - t) < Math.abs(one.times[one.next] - t)))) {
            dispute(one.times[one.next++]);
        }
        if (one.next < one.size && one.times[one.next] <= t + window) {
            return Math.abs(one.times[one.next++] - t);
        }
        dispute(t);
        return Double.NaN;
    }

    /** After the kept run, a warning if either run saw an event that the other did not. */
    Optional<Warning> disagreement(double direction) {
        for (Series one : series) {
            while (one.next < one.size) {
                dispute(one.times[one.next++]);
            }
        }
        if (disputed == 0) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "event-uncertain",
                String.format(
                        Locale.ROOT,
                        "The run and its check disagree on whether %d of the events happen, the first near %.3f s from the"
                                + " epoch. Such an event is grazing, or lies at the very end of the span. A finer"
                                + " accuracyM may settle it.",
                        disputed,
                        direction * firstDisputed)));
    }

    private void dispute(double t) {
        firstDisputed = disputed++ == 0 ? t : Math.min(firstDisputed, t);
    }

    private Series series(int index) {
        while (series.size() <= index) {
            series.add(new Series());
        }
        return series.get(index);
    }
}
