package dev.apsis.environment.tables;

import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScales;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A smooth vector function of time, held as polynomial pieces that are fitted when first needed.
 *
 * <p>Pieces lie on a fixed grid of TT days and depend on nothing but their place, so a lookup gives the same bits
 * whatever ran before. Each interpolates at the Chebyshev-Lobatto points, which include its ends, so neighbours meet.
 * A piece has one slot in a fixed array: that bounds the memory, and readers take no lock. Two threads may fit the same
 * piece at once, and get the same numbers.
 */
public final class PiecewiseTable {
    /** The coefficients of one component, in the tables that the forces read. */
    public static final int TERMS = 8;

    /** The grid starts with one of JPL's 32-day records, so that no piece straddles a joint of the ephemeris. */
    public static final int ORIGIN_MJD = 51_536;

    private static final Epoch ORIGIN = Epoch.taiMidnight(ORIGIN_MJD).plus(-TimeScales.TT_MINUS_TAI);

    /** The function to hold. */
    public interface Sampler {
        /** Its value at {@code seconds} into the piece that starts on {@code day} of the grid. */
        void sample(long day, double seconds, double[] value);
    }

    private final int components;
    private final int days;
    private final double[] nodes;
    private final Sampler sampler;
    private final AtomicReferenceArray<double @Nullable []> slots;

    /**
     * @param days the length of a piece
     * @param capacity how many pieces are kept: a power of two
     */
    public PiecewiseTable(int components, int terms, int days, int capacity, Sampler sampler) {
        this.components = components;
        this.days = days;
        this.sampler = sampler;
        this.slots = new AtomicReferenceArray<>(capacity);
        this.nodes = IntStream.range(0, terms)
                .mapToDouble(k -> -StrictMath.cos(Math.PI * k / (terms - 1)))
                .toArray();
    }

    /** The instant of a place on the grid. */
    public static Epoch instant(long day, double seconds) {
        return ORIGIN.plus((double) day * Epoch.DAY).plus(seconds);
    }

    /** The table with time counted in seconds from an epoch. */
    public View from(Epoch epoch) {
        long first = Math.floorDiv(epoch.seconds() - ORIGIN.seconds(), (long) days * Epoch.DAY);
        return new View(this, first, epoch.secondsSince(instant(first * days, 0)), (double) days * Epoch.DAY);
    }

    /** One component of a piece of {@link #TERMS} terms at x, by Estrin's scheme. */
    public static double value(double[] piece, int component, double x) {
        int i = 1 + component * TERMS;
        double x2 = x * x;
        double low = piece[i + 1] * x + (piece[i + 2] + piece[i + 3] * x) * x2;
        double high = (piece[i + 4] + piece[i + 5] * x) + (piece[i + 6] + piece[i + 7] * x) * x2;
        return piece[i] + (low + high * (x2 * x2));
    }

    /** The derivative of {@link #value} with respect to x. */
    public static double slope(double[] piece, int component, double x) {
        int i = 1 + component * TERMS;
        double slope = 0;
        for (int k = TERMS - 1; k > 0; k--) {
            slope = slope * x + k * piece[i + k];
        }
        return slope;
    }

    /** Every component at a place on the grid, for a table of any number of terms. */
    public void evaluate(long day, double seconds, double[] value) {
        double[] piece = piece(Math.floorDiv(day, days));
        double x = 2 * (Math.floorMod(day, days) + seconds / Epoch.DAY) / days - 1;
        for (int c = 0; c < components; c++) {
            double sum = 0;
            for (int k = nodes.length; k > 0; k--) {
                sum = sum * x + piece[c * nodes.length + k];
            }
            value[c] = sum;
        }
    }

    /** A piece is its own index, then each component's coefficients in rising powers of x. */
    private double[] piece(long index) {
        int slot = (int) index & (slots.length() - 1);
        double[] piece = slots.getAcquire(slot);
        if (piece == null || piece[0] != index) {
            piece = fit(index);
            slots.setRelease(slot, piece);
        }
        return piece;
    }

    private double[] fit(long index) {
        int n = nodes.length;
        double[] piece = new double[1 + components * n];
        double[] value = new double[components];
        piece[0] = index;
        for (int k = 0; k < n; k++) {
            sampler.sample(index * days, (nodes[k] + 1) / 2 * days * Epoch.DAY, value);
            for (int c = 0; c < components; c++) {
                piece[1 + c * n + k] = value[c];
            }
        }
        // Bjorck and Pereyra (1970): divided differences, then Newton's form multiplied out.
        for (int at = 1; at < piece.length; at += n) {
            for (int order = 1; order < n; order++) {
                for (int k = n - 1; k >= order; k--) {
                    piece[at + k] = (piece[at + k] - piece[at + k - 1]) / (nodes[k] - nodes[k - order]);
                }
            }
            for (int order = n - 2; order >= 0; order--) {
                for (int k = order; k < n - 1; k++) {
                    piece[at + k] -= nodes[order] * piece[at + k + 1];
                }
            }
        }
        return piece;
    }

    /** A table seen from one epoch. It holds no state of its own, so threads may share it. */
    public static final class View {
        private final PiecewiseTable table;
        private final long first;
        private final double offset;
        private final double length;
        private final double perSecond;

        private View(PiecewiseTable table, long first, double offset, double length) {
            this.table = table;
            this.first = first;
            this.offset = offset;
            this.length = length;
            this.perSecond = 1 / length;
        }

        public double[] piece(double t) {
            return table.piece(first + (long) Math.floor((t + offset) * perSecond));
        }

        /** Where t lies in its piece, from -1 to 1. */
        public double x(double[] piece, double t) {
            return ((t - (piece[0] - first) * length) + offset) * rate() - 1;
        }

        /** dx/dt. */
        public double rate() {
            return 2 * perSecond;
        }
    }
}
