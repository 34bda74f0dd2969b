package dev.apsis.jobs.result;

import dev.apsis.engine.method.OutputTimes;
import dev.apsis.formats.output.Rows;
import java.util.function.DoublePredicate;

/**
 * The part of a table that is wanted.
 *
 * @param earliest in seconds from the epoch, and infinite for no bound. A bound copied from a row's printed epoch
 *     includes that row
 * @param every keeps the first row, every so many after it, and the last
 */
public record Window(double earliest, double latest, long every) {
    public static final Window ALL = new Window(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1);

    /** Picks from rows that are in the order of travel, and have at most {@code width} numbers. */
    Rows of(Rows table, int width) {
        if (equals(ALL) || table.count() == 0) {
            return table;
        }
        double[] row = new double[width];
        double low = earliest - slack(earliest);
        double high = latest + slack(latest);
        boolean backward = seconds(table, 0, row) > seconds(table, table.count() - 1, row);
        long start = firstRow(table, row, t -> backward ? t <= high : t >= low);
        long end = firstRow(table, row, t -> backward ? t < low : t > high);
        return end > start ? new Picked(table, start, end - 1, every) : Rows.NONE;
    }

    private static double slack(double seconds) {
        return Double.isFinite(seconds) ? OutputTimes.RESOLUTION_S / 2 + Math.ulp(seconds) : 0;
    }

    /** By bisection, the first row whose time passes a test that all later rows pass too. */
    private static long firstRow(Rows table, double[] row, DoublePredicate reached) {
        if (reached.test(seconds(table, 0, row))) {
            return 0;
        }
        long before = 0;
        long after = table.count() - 1;
        if (!reached.test(seconds(table, after, row))) {
            return table.count();
        }
        while (after - before > 1) {
            long middle = (before + after) / 2;
            if (reached.test(seconds(table, middle, row))) {
                after = middle;
            } else {
                before = middle;
            }
        }
        return after;
    }

    private static double seconds(Rows table, long index, double[] row) {
        table.read(index, row);
        return row[0];
    }

    private record Picked(Rows table, long first, long last, long every) implements Rows {
        @Override
        public long count() {
            return 1 + (last - first + every - 1) / every;
        }

        @Override
        public void read(long index, double[] row) {
            table.read(Math.min(first + every * index, last), row);
        }
    }
}
