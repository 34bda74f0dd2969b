package dev.apsis.engine.method;

import dev.apsis.engine.numerics.Roots;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the first {@link Boundary} that a step reaches. The step is searched in pieces of at most half a radian, so that
 * a clearance has at most one minimum in each, and a minimum that comes near zero is located: that finds grazing passes.
 */
final class BoundarySearch {
    private static final double PIECE_RADIANS = 0.5;
    private static final int DEEPEST = 48;

    /** A piece whose first clearance is below this may have begun on the surface itself. */
    private static final double ON_THE_SURFACE = 1e-9;

    /** How closely a root and a turning point are located, as shares of their piece. */
    private static final double ROOT_SHARE = 1e-11;

    private static final double TURN_SHARE = 1e-5;

    private final double mu;
    private final Boundary[] boundaries;
    private final double[][] middles = new double[DEEPEST][];
    private final double[] probe = new double[Trajectory.POINT];
    private final double[] nudged = new double[Trajectory.POINT];

    /** Each clearance at the start of the next piece; NaN where it is not known. */
    private final double[] known;

    /** The indexes of the boundaries that the step could reach. */
    private final int[] inReach;

    private int reachable;
    private @Nullable Boundary found;
    private double foundAt;

    BoundarySearch(double mu, List<Boundary> boundaries) {
        this.mu = mu;
        this.boundaries = boundaries.toArray(Boundary[]::new);
        known = new double[boundaries.size()];
        inReach = new int[boundaries.size()];
    }

    /** Starts afresh, at the beginning of an arc or after a crossing. */
    void reset() {
        Arrays.fill(known, Double.NaN);
    }

    /** Returns the first boundary in the step, if there is one. */
    @Nullable
    Boundary search(Stretch step) {
        found = null;
        reachable = 0;
        boolean grazing = false;
        for (int i = 0; i < boundaries.length; i++) {
            if (boundaries[i].inReach(step.first(), step.last())) {
                inReach[reachable++] = i;
                grazing |= boundaries[i].action() != Boundary.Action.PAUSE;
            } else {
                known[i] = Double.NaN;
            }
        }
        if (grazing) {
            split(step.path(), step.start(), step.first(), step.end(), step.last(), 0);
        } else if (reachable > 0) {
            // No step is half a revolution long, so none crosses a section twice.
            watchAll(step.path(), step.start(), step.first(), step.end(), step.last(), 0);
        }
        return found;
    }

    /** The s of the boundary that was found. */
    double foundAt() {
        return foundAt;
    }

    private void split(Trajectory path, double sa, double[] a, double sb, double[] b, int depth) {
        double radians = Math.abs(b[Trajectory.TIME] - a[Trajectory.TIME]) * Math.max(turnRate(a), turnRate(b));
        if (radians > PIECE_RADIANS && depth < DEEPEST) {
            if (middles[depth] == null) {
                middles[depth] = new double[Trajectory.POINT];
            }
            double sm = 0.5 * (sa + sb);
            path.point(sm, middles[depth]);
            split(path, sa, a, sm, middles[depth], depth + 1);
            if (found == null) {
                split(path, sm, middles[depth], sb, b, depth + 1);
            }
            return;
        }
        watchAll(path, sa, a, sb, b, radians * radians);
    }

    /** The fastest that the geometry can turn, in rad/s. */
    private double turnRate(double[] p) {
        double beyond = 0;
        for (int k = 0; k < reachable; k++) {
            beyond = Math.max(beyond, boundaries[inReach[k]].turnRate(p));
        }
        return Stretch.turnRate(mu, p) + beyond;
    }

    /** Looks for each boundary in one piece. No clearance can dip by more than {@code sag} between its ends. */
    private void watchAll(Trajectory path, double sa, double[] a, double sb, double[] b, double sag) {
        for (int k = 0; k < reachable; k++) {
            int i = inReach[k];
            Boundary boundary = boundaries[i];
            double ga = Double.isNaN(known[i]) ? boundary.clearance(a) : known[i];
            double gb = boundary.clearance(b);
            known[i] = gb;
            if (boundary.action() == Boundary.Action.PAUSE) {
                if (ga > 0 && gb <= 0) {
                    record(boundary, root(boundary, path, sa, ga, sb, gb), sb - sa);
                }
            } else if (gb <= 0) {
                leave(boundary, path, sa, a, ga, sb, b, gb);
            } else if (ga > 0 && Math.min(ga, gb) < sag) {
                double deepest = turningPoint(boundary, path, sa, a, sb, b, -1);
                double g = Double.isNaN(deepest) ? ga : clearance(boundary, path, deepest);
                if (g < 0) {
                    record(boundary, root(boundary, path, sa, ga, deepest, g), sb - sa);
                }
            }
        }
    }

    /** The piece ends outside. It may have begun on the edge just crossed, and then its root lies past a summit. */
    private void leave(
            Boundary boundary, Trajectory path, double sa, double[] a, double ga, double sb, double[] b, double gb) {
        double from = sa;
        double g = ga;
        if (ga < ON_THE_SURFACE) {
            double summit = turningPoint(boundary, path, sa, a, sb, b, 1);
            if (!Double.isNaN(summit)) {
                from = summit;
                g = clearance(boundary, path, summit);
            }
        }
        // A mere touch of a shadow's edge is crossed at the piece's end, so that the motion always moves on.
        double touched = boundary.action() == Boundary.Action.STOP ? sa : sb;
        record(boundary, g > 0 ? root(boundary, path, from, g, sb, gb) : touched, sb - sa);
    }

    /** The s of the clearance's maximum (sense 1) or minimum (sense -1) within the piece, or NaN if it has none. */
    private double turningPoint(
            Boundary boundary, Trajectory path, double sa, double[] a, double sb, double[] b, int sense) {
        double dt = TURN_SHARE * Math.copySign(1 / Math.max(turnRate(a), turnRate(b)), sb - sa);
        double first = sense * change(boundary, a, dt);
        if (!(first > 0)) {
            return Double.NaN;
        }
        double last = sense * change(boundary, b, dt);
        if (!(last < 0)) {
            return Double.NaN;
        }
        DoubleUnaryOperator slope = s -> {
            path.point(s, probe);
            return sense * change(boundary, probe, dt);
        };
        return Roots.crossing(slope, sa, first, sb, last, TURN_SHARE * Math.abs(sb - sa));
    }

    /** The central difference of a clearance along the velocity. */
    private double change(Boundary boundary, double[] p, double dt) {
        double difference = 0;
        for (int side = -1; side <= 1; side += 2) {
            for (int i = 0; i < 3; i++) {
                nudged[i] = p[i] + side * dt * p[3 + i];
            }
            nudged[Trajectory.TIME] = p[Trajectory.TIME] + side * dt;
            difference += side * boundary.clearance(nudged);
        }
        return difference;
    }

    private double root(
            Boundary boundary, Trajectory path, double inside, double gInside, double outside, double gOutside) {
        double tolerance = (boundary.action() == Boundary.Action.PAUSE ? 0 : ROOT_SHARE) * Math.abs(outside - inside);
        return Roots.crossing(s -> clearance(boundary, path, s), inside, gInside, outside, gOutside, tolerance);
    }

    private void record(Boundary boundary, double s, double direction) {
        if (found == null || (s - foundAt) * direction < 0) {
            found = boundary;
            foundAt = s;
        }
    }

    private double clearance(Boundary boundary, Trajectory path, double s) {
        path.point(s, probe);
        return boundary.clearance(probe);
    }
}
