package dev.apsis.formats.output;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A smooth stretch of an ephemeris, in ascending time: its two ends, and between them a range of rows with perhaps some
 * knots among them. It holds their numbers in the tables, not their states. Not thread-safe.
 */
final class Segment {
    /** A reader interpolates through this many points at most, for a declared degree of 7. */
    static final int MOST_POINTS = 8;

    private final Rows states;
    private final Rows knots;
    private final long firstRow;
    private final long count;
    private final int degree;
    private final long[] places;
    private final Point[] points;

    /** Where a point comes from. */
    enum Source {
        ROW,
        /** A knot's own state, which at a manoeuvre is the one after it. */
        KNOT,
        BEFORE_KNOT
    }

    /** @param index its number in its table */
    record Point(Source source, long index) {}

    /** @param place its number among the segment's points */
    record Placed(long place, Point point) {}

    /**
     * @param firstRow the first of the rows that fill the places which {@code placed} leaves
     * @param placed in ascending order, from the segment's first point to its last
     */
    Segment(Rows states, Rows knots, long firstRow, List<Placed> placed) {
        this.states = states;
        this.knots = knots;
        this.firstRow = firstRow;
        places = placed.stream().mapToLong(Placed::place).toArray();
        points = placed.stream().map(Placed::point).toArray(Point[]::new);
        count = places[places.length - 1] + 1;
        degree = (int) Math.min(MOST_POINTS, count) - 1;
    }

    private Segment(Segment other, int degree) {
        this.degree = degree;
        states = other.states;
        knots = other.knots;
        firstRow = other.firstRow;
        places = other.places;
        points = other.points;
        count = other.count;
    }

    /** The same points, to be interpolated with no higher a degree than this. */
    Segment limitedTo(int mostDegree) {
        return new Segment(this, Math.min(degree, mostDegree));
    }

    /** Every row, as it is. */
    static Segment ofAll(Rows states) {
        long last = states.count() - 1;
        List<Placed> ends = LongStream.of(0, last)
                .distinct()
                .mapToObj(row -> new Placed(row, new Point(Source.ROW, row)))
                .toList();
        return new Segment(new AscendingRows(states), Rows.NONE, 1, ends);
    }

    long count() {
        return count;
    }

    /** The degree to declare. It is less than the count, since Orekit takes one point more than the degree. */
    int degree() {
        return degree;
    }

    /** The points that fix a Hermite polynomial of that degree, since each brings a position and a velocity. */
    int hermitePoints() {
        return (int) Math.min(count, Math.max(2, (degree() + 1) / 2));
    }

    /** Fills the seconds, position and velocity of an array that is as long as a knot. Returns whether it is a row. */
    boolean read(long place, double[] row) {
        int found = Arrays.binarySearch(places, place);
        if (found < 0) {
            int placedBefore = -found - 1;
            states.read(firstRow + place - placedBefore, row);
            return true;
        }
        Point point = points[found];
        (point.source() == Source.ROW ? states : knots).read(point.index(), row);
        if (point.source() == Source.BEFORE_KNOT) {
            System.arraycopy(row, Ephemeris.STATE_WIDTH, row, 4, 3);
        }
        return point.source() == Source.ROW;
    }

    double seconds(long place) {
        double[] row = new double[Ephemeris.KNOT_WIDTH];
        read(place, row);
        return row[0];
    }

    double start() {
        return seconds(0);
    }

    double end() {
        return seconds(count - 1);
    }
}
