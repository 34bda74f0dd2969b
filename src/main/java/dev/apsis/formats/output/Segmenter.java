package dev.apsis.formats.output;

import dev.apsis.engine.orbit.Vec3;
import dev.apsis.formats.output.Segment.Placed;
import dev.apsis.formats.output.Segment.Point;
import dev.apsis.formats.output.Segment.Source;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts an ephemeris at each impulse and each end of a burn, so that no reader interpolates across one.
 *
 * <p>A polynomial through two points that are much closer than their neighbours magnifies their rounding by the cube of
 * that ratio. So a knot near a row is left out, and so is a row near a segment's end where it would do harm.
 */
final class Segmenter {
    /** A row is examined if its distance from an end is under this part of the step beside it. */
    private static final double NEAR = 1 / 8.0;

    /** At this part, rounding to 16 digits alone is magnified to millimetres in low orbit. */
    private static final double TOO_NEAR = 1 / 100.0;

    /** A near row does harm if it takes the error past a quarter of the accuracy, and to this many times its size. */
    private static final double HARM = 4;

    /** A knot inside an arc gives way to a row within this part of the spacing of the knots. */
    private static final double KNOT_CLEARANCE = 0.4;

    /** Well above the rounding of a velocity. */
    private static final double LEAST_IMPULSE_KM_S = 1e-11;

    private final AscendingRows states;
    private final AscendingRows knots;
    private final InterpolationError error;
    private final double accuracyM;
    private final double resolutionS;
    private final double[] knot = new double[Ephemeris.KNOT_WIDTH];

    /** An end of a segment. */
    private record End(Point point, double seconds) {}

    /** @param resolutionS the least difference of times that the file can show */
    Segmenter(Rows states, Rows knots, InterpolationError error, double accuracyM, double resolutionS) {
        this.states = new AscendingRows(states);
        this.knots = new AscendingRows(knots);
        this.error = error;
        this.accuracyM = accuracyM;
        this.resolutionS = resolutionS;
    }

    /** The segments from the first row to the last. An impulse at the last row leaves a segment of that row alone. */
    List<Segment> segments() {
        long lastRow = states.count() - 1;
        End start = new End(new Point(Source.ROW, 0), states.seconds(0));
        End last = new End(new Point(Source.ROW, lastRow), states.seconds(lastRow));
        List<Segment> segments = new ArrayList<>();
        List<End> inner = new ArrayList<>();
        long row = 0;
        boolean jumped = true;
        for (long k = 0; k < knots.count(); k++) {
            knots.read(k, knot);
            double seconds = knot[0];
            if (seconds < start.seconds() || seconds > last.seconds() + Math.ulp(seconds)) {
                continue;
            }
            End after = new End(new Point(Source.KNOT, k), seconds);
            boolean plain = Double.isNaN(knot[Ephemeris.STATE_WIDTH]);
            // No arc follows an impulse at the very end, so only the last row tells of it.
            boolean impulse = plain
                    ? seconds == last.seconds() && differsFromRow(lastRow)
                    : !Vec3.of(knot, 4).equals(Vec3.of(knot, Ephemeris.STATE_WIDTH));
            if (plain && !impulse) {
                inner.add(after);
                continue;
            }
            if (apart(start.seconds(), seconds)) {
                long from = row;
                while (row < lastRow && states.seconds(row) < seconds) {
                    row++;
                }
                End before = plain ? after : new End(new Point(Source.BEFORE_KNOT, k), seconds);
                segments.add(segment(start, before, from, row, inner));
                jumped = false;
            }
            jumped |= impulse;
            inner.clear();
            start = after;
        }
        if (apart(start.seconds(), last.seconds())) {
            segments.add(segment(start, last, row, lastRow, inner));
        } else if (jumped) {
            segments.add(new Segment(states, knots, 0, List.of(new Placed(0, last.point()))));
        }
        return segments;
    }

    private boolean differsFromRow(long index) {
        double[] row = new double[Ephemeris.STATE_WIDTH];
        states.read(index, row);
        return Vec3.of(row, 4).minus(Vec3.of(knot, 4)).norm() > LEAST_IMPULSE_KM_S;
    }

    /** Whether the file shows two times as different. Rows that are one unit apart do, despite their rounding. */
    boolean apart(double earlier, double later) {
        return later > earlier && later - earlier >= resolutionS - Math.min(resolutionS / 4, 4 * Math.ulp(later));
    }

    /** The rows from {@code from} up to but not including {@code to} lie between the ends, or at them. */
    private Segment segment(End start, End end, long from, long to, List<End> inner) {
        long first = from;
        long limit = to;
        while (first < limit && !apart(start.seconds(), states.seconds(first))) {
            first++;
        }
        while (first < limit && !apart(states.seconds(limit - 1), end.seconds())) {
            limit--;
        }
        Segment segment = merge(start, end, first, limit, inner);
        if (first < limit && segment.seconds(1) == states.seconds(first) && crowded(segment, start, 0, 1)) {
            Segment without = merge(start, end, first + 1, limit, inner);
            if (betterWithout(nearness(segment, 0, 1), error.nearStart(segment), error.nearStart(without))) {
                segment = without;
                first++;
            }
        }
        long last = segment.count() - 1;
        if (first < limit
                && segment.seconds(last - 1) == states.seconds(limit - 1)
                && crowded(segment, end, last, -1)) {
            Segment without = merge(start, end, first, limit - 1, inner);
            if (betterWithout(nearness(segment, last, -1), error.nearEnd(segment), error.nearEnd(without))) {
                segment = without;
            }
        }
        return segment;
    }

    /**
     * Whether a row has fallen near an end by chance: the end is a manoeuvre, or it cuts even steps short. Rows that a
     * user has listed close together are not of that kind.
     */
    private static boolean crowded(Segment segment, End end, long place, int inward) {
        return nearness(segment, place, inward) < NEAR
                && (end.point().source() != Source.ROW
                        || (segment.count() > 3 && Math.abs(nearness(segment, place + inward, inward) - 1) < TOO_NEAR));
    }

    /** The step from a place inward, as a part of the next one. */
    private static double nearness(Segment segment, long place, int inward) {
        double neighbour = segment.seconds(place + inward);
        return (neighbour - segment.seconds(place)) / (segment.seconds(place + 2L * inward) - neighbour);
    }

    private boolean betterWithout(double nearness, double errorWithM, double errorWithoutM) {
        return (nearness < TOO_NEAR && errorWithoutM <= accuracyM)
                || (errorWithM > accuracyM / HARM && errorWithM > HARM * errorWithoutM);
    }

    private Segment merge(End start, End end, long first, long limit, List<End> inner) {
        List<Placed> placed = new ArrayList<>(List.of(new Placed(0, start.point())));
        double clearance = KNOT_CLEARANCE * (end.seconds() - start.seconds()) / (inner.size() + 1);
        double previous = start.seconds();
        long row = first;
        // Where the rows suffice, knots would only make the spacing uneven.
        for (End extra : limit - first + 2 < Segment.MOST_POINTS ? inner : List.<End>of()) {
            while (row < limit && states.seconds(row) < extra.seconds()) {
                previous = states.seconds(row++);
            }
            double next = row < limit ? states.seconds(row) : end.seconds();
            if (Math.min(extra.seconds() - previous, next - extra.seconds()) >= Math.max(clearance, resolutionS)) {
                placed.add(new Placed(placed.size() + row - first, extra.point()));
                previous = extra.seconds();
            }
        }
        placed.add(new Placed(placed.size() + limit - first, end.point()));
        return new Segment(states, knots, first, placed);
    }
}
