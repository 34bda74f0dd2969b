package dev.apsis.formats.output;

import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;

/**
 * Estimates how far a reader that interpolates a segment strays between its points.
 *
 * <p>Readers differ over what Hermite of degree 7 means: SPICE and STK pass it through four points, and Orekit through
 * eight. The estimate is the distance between those two curves. That is the error of the first where the rows are
 * sparse, and of the second where uneven or noisy rows upset it. Not thread-safe.
 */
final class InterpolationError {
    /** Where in a step the curves are compared. It is off the middle, where they can agree by symmetry. */
    private static final double INNER_PROBE = 0.45;

    /** In a segment's first and last steps the error peaks nearer the end. */
    private static final double OUTER_PROBE = 0.25;

    /** One probe in each step finds most of the peak; this covers the rest. */
    private static final double MARGIN = 1.5;

    /** A cubic through two points of a circle strays by its radius times the angle to the fourth, over this. */
    private static final double CUBIC_DIVISOR = 384;

    private static final double NANOS = 1e9;

    private final Coordinates coordinates;
    private final double mu;
    private final double[][] window = new double[Segment.MOST_POINTS][Ephemeris.KNOT_WIDTH];
    private final Hermite[] narrowCurves = curves();
    private final Hermite[] wideCurves = curves();
    private final double[] narrow = new double[6];
    private final double[] wide = new double[6];

    /**
     * The worst of a segment.
     *
     * @param stepS the length of the step in which the error lies
     */
    record Worst(double errorM, double stepS) {}

    InterpolationError(Coordinates coordinates, double mu) {
        this.coordinates = coordinates;
        this.mu = mu;
    }

    private static Hermite[] curves() {
        Hermite[] curves = new Hermite[Segment.MOST_POINTS + 1];
        for (int points = 1; points < curves.length; points++) {
            curves[points] = new Hermite(points);
        }
        return curves;
    }

    /** @param points how many the narrower of the two readers takes */
    Worst of(Segment segment, int points) {
        return between(segment, points, 0, segment.count() - 1);
    }

    /** In metres, over the steps that a point next to the first one takes part in. */
    double nearStart(Segment segment) {
        return between(segment, segment.hermitePoints(), 0, segment.degree()).errorM();
    }

    double nearEnd(Segment segment) {
        long last = segment.count() - 1;
        return between(segment, segment.hermitePoints(), last - segment.degree(), last)
                .errorM();
    }

    private Worst between(Segment segment, int narrowPoints, long from, long to) {
        if (segment.count() == 2) {
            return ofOneStep(segment);
        }
        int widePoints = segment.degree() + 1;
        double worst = 0;
        double worstStep = 0;
        long loaded = -widePoints;
        for (long step = from; step < to; step++) {
            long first = firstAround(step, widePoints, segment.count());
            slide(segment, loaded, first, widePoints);
            loaded = first;
            int anchor = (int) (step - first);
            double length = window[anchor + 1][0] - window[anchor][0];
            double elapsed =
                    length * (step == 0 ? OUTER_PROBE : step == segment.count() - 2 ? 1 - OUTER_PROBE : INNER_PROBE);
            int narrowFirst = (int) (firstAround(step, narrowPoints, segment.count()) - first);
            narrowCurves[narrowPoints].state(window, narrowFirst, anchor, elapsed, narrow);
            wideCurves[widePoints].state(window, 0, anchor, elapsed, wide);
            double distance = Vec3.of(narrow, 0).minus(Vec3.of(wide, 0)).norm();
            if (!(distance <= worst)) {
                worst = Double.isNaN(distance) ? Double.POSITIVE_INFINITY : distance;
                worstStep = length;
            }
        }
        return new Worst(MARGIN * worst * 1000, worstStep);
    }

    /** The first of the points that a reader takes for a step: as many on each side, unless an end is near. */
    static long firstAround(long step, int points, long count) {
        return Math.max(0, Math.min(step - (points - 1) / 2, count - points));
    }

    /** Moves the window of points on, as the file shows them: in its frame, and with a row's time rounded. */
    private void slide(Segment segment, long loaded, long first, int points) {
        for (long place = Math.max(first, loaded + points); place < first + points; place++) {
            double[] row = window[0];
            System.arraycopy(window, 1, window, 0, points - 1);
            window[points - 1] = row;
            boolean unmoved = segment.read(place, row);
            coordinates.show(row[0], row, 1);
            double whole = Math.floor(row[0]);
            row[0] = unmoved ? whole + Math.rint((row[0] - whole) * NANOS) / NANOS : row[0];
        }
    }

    /** Two points give no second curve, so the angle through which the orbit or the frame turns must serve. */
    private Worst ofOneStep(Segment segment) {
        double length = segment.end() - segment.start();
        double worst = 0;
        double[] row = window[0];
        for (int place = 0; place < 2; place++) {
            segment.read(place, row);
            State state = new State(Vec3.of(row, 1), Vec3.of(row, 4));
            double radius = state.position().norm();
            double rate = 1 / turningTime(state, mu, length);
            if (coordinates.turnsWithTheEarth()) {
                rate += Constants.EARTH_RATE_RAD_S;
            }
            worst = Math.max(worst, radius * Math.pow(rate * length, 4) / CUBIC_DIVISOR);
        }
        return new Worst(MARGIN * worst * 1000, length);
    }

    /**
     * The time in which an orbit turns by about a radian or changes its distance by its own size, at its fastest within
     * some seconds of a state.
     */
    static double turningTime(State state, double mu, double withinS) {
        Conic conic = new Conic(state, mu);
        double r = state.position().norm();
        if (Math.abs(conic.timeSincePeriapsis()) < withinS && conic.periapsisDistance() > 0) {
            r = Math.min(r, conic.periapsisDistance());
        }
        double speed = Math.max(conic.speedAt(r), Math.sqrt(mu / r));
        return r / (Double.isNaN(speed) ? Math.sqrt(mu / r) : speed);
    }
}
