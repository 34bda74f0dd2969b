package dev.apsis.engine.mission;

import dev.apsis.engine.event.Detector;
import dev.apsis.engine.method.Stretch;
import dev.apsis.engine.method.Trajectory;
import dev.apsis.engine.numerics.Roots;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds every root of one detector along the motion.
 *
 * <p>A parabola is laid through the ends and the middle of each piece. Its error is bounded by the third derivative,
 * which is judged from how lively the function has been over the last radians. The piece is halved until the parabola
 * shows, beyond that error, that the function keeps its sign or is monotonic. So a pair of roots is found however close
 * together they are, at a cost that grows with the logarithm of their distance.
 */
final class RootScan {
    /** The longest piece. */
    static final double PIECE_RADIANS = 0.5;

    /** The third derivative over the first two, for a function with terms up to three times in each revolution. */
    private static final double THIRD_DERIVATIVE = 10;

    /** The greatest errors of the parabola and of its slope, over h^3 times the third derivative, for a half length h. */
    private static final double VALUE_ERROR = 0.0642;

    private static final double SLOPE_ERROR = 1 / 3.0;

    /** The function's past counts for this many radians. */
    private static final double MEMORY_RADIANS = 3;

    private static final double ROUNDING = 1e-14;

    /** A scan that starts with a value below this starts on a root, which is not an event. */
    private static final double ON_A_ROOT = 1e-9;

    /** How closely a root is located, as a share of its piece. */
    static final double ROOT_SHARE = 1e-11;

    private static final int DEEPEST = 60;

    private final Detector detector;
    private final double mu;
    private final List<Crossing> crossings;
    private final List<Sample> middles = new ArrayList<>();
    private final double[] probe = new double[Trajectory.POINT];
    private final Sample centre = new Sample();
    private Sample first = new Sample();
    private Sample last = new Sample();

    private double origin;
    private double noise;

    /** The function's sign so far; zero where it is unknown. */
    private int side;

    private double liveliness;
    private double size;
    private double quietRadians;
    private boolean everLoud;

    /**
     * A change of side.
     *
     * @param before zero if the side was unknown, and then it is no event
     * @param slope the size of the function's change in each second
     */
    record Crossing(RootScan scan, double s, int before, int after, double slope) {}

    private static final class Sample {
        private double s;
        private double t;
        private double value = Double.NaN;
        private double rate;
    }

    /** Crossings are added to the list. */
    RootScan(Detector detector, double mu, List<Crossing> crossings) {
        this.detector = detector;
        this.mu = mu;
        this.crossings = crossings;
    }

    Detector detector() {
        return detector;
    }

    /** An arc begins at this time from the epoch. The side carries over, so that a jump through zero is an event. */
    void begin(double seconds) {
        origin = seconds;
        last.value = Double.NaN;
        size = 0;
    }

    /** Takes back a crossing that lies beyond the end of the arc. */
    void undo(Crossing crossing) {
        side = crossing.before();
    }

    /** Whether the function was lost in the noise for a radian or more, or all along. */
    boolean undefined() {
        return quietRadians > 1 || (quietRadians > 0 && !everLoud);
    }

    /** Moves on to the next piece, which starts at this point. All scans look at one point in turn, and share its look-ups. */
    void startAt(double s, double[] point) {
        Sample spare = first;
        first = last;
        last = spare;
        if (Double.isNaN(first.value)) {
            sample(s, point, Stretch.turnRate(mu, point), first);
        }
        first.s = s;
    }

    /** Looks at the piece's middle or at its end, where the orbit turns at this rate. */
    void lookAt(boolean middle, double s, double[] point, double orbitRate) {
        sample(s, point, orbitRate, middle ? centre : last);
    }

    /**
     * Scans the piece that has been looked at.
     *
     * @param noiseLevel a size of the function that the numerical error could explain
     */
    void scan(Trajectory path, double noiseLevel) {
        noise = noiseLevel;
        examine(path, first, centre, last, 0, false);
    }

    private void examine(Trajectory path, Sample a, Sample m, Sample b, int depth, boolean judged) {
        double h = 0.5 * Math.abs(b.t - a.t) * Math.max(m.rate, Math.max(a.rate, b.rate));
        // The parabola is m.value + c1 u + c2 u^2, for u from -1 to 1.
        double c1 = 0.5 * (b.value - a.value);
        double c2 = 0.5 * (a.value + b.value) - m.value;
        boolean brief = 2 * h <= 1.1 * PIECE_RADIANS;
        if (h == 0 || (brief && !judged && quiet(a, b, c1, c2, h))) {
            return;
        }
        double bound = THIRD_DERIVATIVE * liveliness * h * h * h;
        boolean settled = bound < ROUNDING
                || Math.abs(c1) - 2 * Math.abs(c2) > SLOPE_ERROR * bound
                || clearance(a, m, b, c1, c2) > VALUE_ERROR * bound;
        if ((brief && settled) || depth == DEEPEST) {
            settle(path, a, m, b);
            return;
        }
        if (middles.size() == depth) {
            middles.add(new Sample());
        }
        Sample between = middles.get(depth);
        examine(path, a, halve(path, a, m, between), m, depth + 1, brief);
        examine(path, m, halve(path, m, b, between), b, depth + 1, brief);
    }

    /** Notes how lively the function is, and says whether it is too small to mean anything. */
    private boolean quiet(Sample a, Sample b, double c1, double c2, double h) {
        double slope = Math.max(0, Math.abs(c1) - ROUNDING) / h;
        double curvature = 2 * Math.max(0, Math.abs(c2) - ROUNDING) / (h * h);
        double kept = 1 / (1 + 2 * h / MEMORY_RADIANS);
        // In a sliver of a step the curvature is noise, and no detector's exceeds one by much.
        liveliness = Math.max(kept * liveliness, slope + Math.min(curvature, 2));
        size = Math.max(kept * size, Math.max(slope, Math.max(Math.abs(a.value), Math.abs(b.value))));
        if (size > noise) {
            everLoud = true;
            return false;
        }
        quietRadians += 2 * h;
        change(a.s, 0, 0);
        return true;
    }

    /** How far the parabola stays from zero; negative if it does not. */
    private static double clearance(Sample a, Sample m, Sample b, double c1, double c2) {
        double sign = Math.signum(m.value);
        double least = Math.min(sign * a.value, sign * b.value);
        return Math.abs(c1) < 2 * Math.abs(c2) ? Math.min(least, sign * (m.value - c1 * c1 / (4 * c2))) : least;
    }

    /** The piece holds at most one root. */
    private void settle(Trajectory path, Sample a, Sample m, Sample b) {
        double slope = Math.abs((b.value - a.value) / (b.t - a.t));
        if (side == 0) {
            Sample known = Math.abs(a.value) > ON_A_ROOT ? a : b;
            change(known.s, Math.abs(known.value) > ON_A_ROOT ? (int) Math.signum(known.value) : 0, slope);
        } else if (side * a.value < -noise) {
            change(a.s, -side, slope);
        }
        if (side * b.value >= 0) {
            return;
        }
        if (side * a.value <= 0) {
            // An arc began a little beyond the root. It was crossed only if the function goes on that way.
            if (side * b.value < -noise || side * b.value < side * a.value - ROUNDING) {
                change(a.s, -side, slope);
            }
        } else if (detector.kind((side < 0) == (b.t > a.t)) == null) {
            change(b.s, -side, slope);
        } else {
            change(root(path, a, m, b), -side, slope);
        }
    }

    private double root(Trajectory path, Sample a, Sample m, Sample b) {
        int sign = side;
        DoubleUnaryOperator function = s -> {
            path.point(s, probe);
            return sign * detector.value(origin + probe[Trajectory.TIME], probe);
        };
        return Roots.amid(function, a.s, sign * a.value, sign * m.value, b.s, sign * b.value, ROOT_SHARE);
    }

    private void change(double s, int to, double slope) {
        if (to != side) {
            crossings.add(new Crossing(this, s, side, to, slope));
            side = to;
        }
    }

    private Sample halve(Trajectory path, Sample a, Sample b, Sample into) {
        double s = 0.5 * (a.s + b.s);
        path.point(s, probe);
        sample(s, probe, Stretch.turnRate(mu, probe), into);
        return into;
    }

    private void sample(double s, double[] point, double orbitRate, Sample into) {
        into.s = s;
        into.t = point[Trajectory.TIME];
        into.value = detector.value(origin + into.t, point);
        into.rate = Math.max(orbitRate, detector.turnRate());
    }
}
