package dev.apsis.engine.uncertainty;

import static dev.apsis.engine.uncertainty.Covariance.SIZE;

import dev.apsis.engine.Warning;
import dev.apsis.engine.orbit.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * Tests whether a linear map still carries a covariance, by flying one more orbit.
 *
 * <p>That orbit, the probe, starts two sigmas off, in the direction that spreads most. A state that starts z sigmas off
 * in this direction misses its linear prediction by about q z^2, and the probe measures q. The bend is the length of q
 * in sigmas of the position's ellipsoid. With a bend b, the true cloud's mean lies b sigmas from the nominal state, and
 * its sigma in that direction is larger than the linear one by the factor sqrt(1 + 2 b^2).
 */
public final class Linearity {
    /** At this bend a sigma is a tenth too small. docs/uncertainty.md has the calibration against Monte Carlo. */
    public static final double LARGEST_BEND = 1.0 / 3;

    /** The probe's distance from the mean. It encloses 95% of the samples along its direction. */
    private static final double PROBE_SIGMAS = 2;

    /**
     * No axis of the ellipsoid counts as shorter than this part of the longest. The transition matrix is promised to
     * this precision, and a singular covariance would otherwise fail at once.
     */
    private static final double THINNEST_AXIS = 1e-4;

    /** More rows are thinned evenly, to between half this number and all of it. */
    private static final int MOST_ROWS = 256;

    private final Covariance initial;
    private final List<Row> kept = new ArrayList<>();
    private @Nullable Row last;
    private long seen;
    private long stride = 1;

    /** Flies the same mission from another initial state. */
    @FunctionalInterface
    public interface Probe {
        /** The state at each of the times, with null where the orbit has ended before it. */
        List<@Nullable State> fly(double[] initialDeviation, double[] seconds);
    }

    /**
     * The bend at one row. It is infinite if the probe did not get there.
     *
     * @param seconds from the epoch
     */
    public record Bend(double seconds, double sigmas) {}

    /** {@code spread} is the position's change by each of the six initial deviates: three rows of six. */
    private record Row(double seconds, double[] position, RealMatrix spread) {}

    public Linearity(Covariance initial) {
        this.initial = initial;
    }

    /** Takes a row of the nominal orbit, with the 36 numbers of its transition matrix by rows. */
    public void add(double seconds, double[] state, double[] transition) {
        double[][] spread = new double[3][SIZE];
        for (int i = 0; i < 3; i++) {
            for (int column = 0; column < SIZE; column++) {
                for (int k = column; k < SIZE; k++) {
                    spread[i][column] += transition[SIZE * i + k] * initial.factor(k, column);
                }
            }
        }
        last = new Row(seconds, Arrays.copyOf(state, 3), MatrixUtils.createRealMatrix(spread));
        if (seen++ % stride == 0) {
            kept.add(last);
        }
        if (kept.size() > MOST_ROWS) {
            for (int i = 0; 2 * i <= MOST_ROWS; i++) {
                kept.set(i, kept.get(2 * i));
            }
            kept.subList(MOST_ROWS / 2 + 1, kept.size()).clear();
            stride *= 2;
        }
    }

    /**
     * The bend at each row that was kept, the first and the last among them.
     *
     * @param errorKm the numerical error of either orbit, under which no miss counts
     */
    public List<Bend> bends(Probe probe, double errorKm) {
        List<Row> rows = new ArrayList<>(kept);
        if (last != null && (seen - 1) % stride != 0) {
            rows.add(last);
        }
        RealMatrix widest = MatrixUtils.createRealMatrix(3, SIZE);
        for (Row row : rows) {
            widest = row.spread().getFrobeniusNorm() > widest.getFrobeniusNorm() ? row.spread() : widest;
        }
        if (widest.getFrobeniusNorm() == 0) {
            return List.of();
        }
        RealVector z = new EigenDecompositionSymmetric(widest.transposeMultiply(widest))
                .getEigenvector(0)
                .mapMultiply(PROBE_SIGMAS);
        List<@Nullable State> flown = probe.fly(
                initial.deviation(z.toArray()),
                rows.stream().mapToDouble(Row::seconds).toArray());
        List<Bend> bends = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            State state = flown.get(i);
            Row row = rows.get(i);
            bends.add(new Bend(row.seconds(), state == null ? Double.POSITIVE_INFINITY : bend(row, z, state, errorKm)));
        }
        return bends;
    }

    private static double bend(Row row, RealVector z, State flown, double errorKm) {
        RealVector q = MatrixUtils.createRealVector(flown.position().toArray())
                .subtract(MatrixUtils.createRealVector(row.position()))
                .subtract(row.spread().operate(z))
                .mapDivide(PROBE_SIGMAS * PROBE_SIGMAS);
        EigenDecompositionSymmetric ellipsoid =
                new EigenDecompositionSymmetric(row.spread().multiplyTransposed(row.spread()));
        double floor = Math.max(2 * errorKm, THINNEST_AXIS * row.spread().getFrobeniusNorm());
        double squares = 0;
        for (int axis = 0; axis < 3; axis++) {
            double along = q.dotProduct(ellipsoid.getEigenvector(axis));
            squares += along * along / Math.max(ellipsoid.getEigenvalue(axis), floor * floor);
        }
        return Math.sqrt(squares);
    }

    /** The warning {@code covariance-nonlinear}, if any of the bends is too large. It names the one nearest the epoch. */
    public static Optional<Warning> warning(List<Bend> bends) {
        return bends.stream()
                .filter(bend -> bend.sigmas() > LARGEST_BEND)
                .min((a, b) -> Double.compare(Math.abs(a.seconds()), Math.abs(b.seconds())))
                .map(first -> new Warning(
                        "covariance-nonlinear",
                        String.format(
                                Locale.ROOT,
                                "The covariance has grown past what a linear map can carry: at %.0f s from the epoch,"
                                        + " %s. From there on, use Monte Carlo: POST /api/v1/batches with"
                                        + " {\"request\": this request, \"samples\": 2000, \"seed\": 1}, and read"
                                        + " the batch's statistics.",
                                first.seconds(),
                                Double.isInfinite(first.sigmas())
                                        ? "an orbit that starts two sigmas off has already ended"
                                        : String.format(
                                                Locale.ROOT,
                                                "the true cloud of positions is bent out of the ellipsoid by %.2g sigmas",
                                                first.sigmas()))));
    }
}
