package dev.apsis.formats.output;

import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An ephemeris as the files that are interpolated hold it: in segments, in ascending time. Not thread-safe. */
final class SegmentedEphemeris {
    /** In this time gravity changes a velocity by 10 nanometres a second at most, which is left out. */
    private static final double INSTANT_S = 1e-9;

    /** Up to these arcs, in radians, two points and more than two tell the acceleration better than the conic does. */
    private static final double WIDEST_CUBIC = 0.1;

    private static final double WIDEST_CURVE = 1.5;

    private static final int CALMER_DEGREE = 5;

    private final Map<Segment, InterpolationError.Worst> errors = new IdentityHashMap<>();
    private final Presentation view;
    private final Rows states;
    private final @Nullable Double accuracyM;
    private final double wantedM;
    private final Coordinates coordinates;
    private final InterpolationError error;
    private final Segmenter segmenter;
    private final List<Segment> segments;
    private final double[][] neighbours = new double[Segment.MOST_POINTS / 2][Ephemeris.KNOT_WIDTH];
    private final double[] moved = new double[6];

    /**
     * @param states at least one
     * @param resolutionS the least difference of times that the file can show
     */
    SegmentedEphemeris(Presentation view, Rows states, Rows knots, @Nullable Double accuracyM, double resolutionS) {
        this.view = view;
        this.states = states;
        this.accuracyM = accuracyM;
        coordinates = new Coordinates(view, Interval.of(states));
        error = new InterpolationError(coordinates, view.mu());
        wantedM = accuracyM == null ? view.center().defaultAccuracyM() : accuracyM;
        segmenter = new Segmenter(states, knots, error, wantedM, resolutionS);
        segments = segmenter.segments().stream().map(this::fitted).toList();
    }

    SegmentedEphemeris(Ephemeris ephemeris, double resolutionS) {
        this(ephemeris.view(), ephemeris.states(), ephemeris.knots(), ephemeris.accuracyM(), resolutionS);
    }

    /**
     * Eight points ring near a segment's ends if the gravity field has short waves, or if the velocities are not quite
     * the positions' slopes, as SGP4's are not. Six may then keep the accuracy, or do better where none was asked.
     */
    private Segment fitted(Segment segment) {
        if (segment.degree() <= CALMER_DEGREE || worst(segment).errorM() <= wantedM) {
            return segment;
        }
        Segment calmer = segment.limitedTo(CALMER_DEGREE);
        double enoughM = accuracyM == null ? worst(segment).errorM() : wantedM;
        return worst(calmer).errorM() <= enoughM ? calmer : segment;
    }

    private InterpolationError.Worst worst(Segment segment) {
        return errors.computeIfAbsent(segment, key -> error.of(key, key.hermitePoints()));
    }

    List<Segment> segments() {
        return segments;
    }

    Coordinates coordinates() {
        return coordinates;
    }

    /** Whether the file gives each point of each segment a time of its own. */
    boolean timesDiffer() {
        double[] row = new double[Ephemeris.KNOT_WIDTH];
        for (Segment segment : segments) {
            double previous = Double.NEGATIVE_INFINITY;
            for (long place = 0; place < segment.count(); place++) {
                segment.read(place, row);
                if (!segmenter.apart(previous, row[0])) {
                    return false;
                }
                previous = row[0];
            }
        }
        return true;
    }

    /** @param mostPoints how many points the file lets a reader take */
    Optional<Sparseness> sparseness(int mostPoints) {
        if (accuracyM == null || states.count() < 2) {
            return Optional.empty();
        }
        return segments.stream()
                .flatMap(segment -> Sparseness.of(
                        segment,
                        mostPoints < segment.hermitePoints() ? error.of(segment, mostPoints) : worst(segment),
                        view.mu(),
                        wantedM)
                        .stream())
                .reduce(Sparseness::worseOf);
    }

    /**
     * Takes a point that has been read into {@code row} to the time that the file gives it, and into the file's frame.
     *
     * @param shiftS how much later that time is than the point's own
     */
    void show(Segment segment, long place, double[] row, double shiftS) {
        if (Math.abs(shiftS) > INSTANT_S) {
            move(segment, place, row, shiftS);
        } else if (shiftS != 0) {
            for (int axis = 1; axis <= 3; axis++) {
                row[axis] += shiftS * row[axis + 3];
            }
        }
        coordinates.show(row[0] + shiftS, row, 1);
    }

    /** Close neighbours tell of every force, thrust too. Without them the conic is the better guide. */
    private void move(Segment segment, long place, double[] row, double shiftS) {
        State state = new State(Vec3.of(row, 1), Vec3.of(row, 4));
        int points = (int) Math.min(neighbours.length, segment.count());
        if (points > 1) {
            long first = InterpolationError.firstAround(shiftS < 0 ? place - 1 : place, points, segment.count());
            for (int i = 0; i < points; i++) {
                segment.read(first + i, neighbours[i]);
            }
            double width = neighbours[points - 1][0] - neighbours[0][0];
            double turning = InterpolationError.turningTime(state, view.mu(), width);
            if (width >= Math.abs(shiftS) && width <= turning * (points == 2 ? WIDEST_CUBIC : WIDEST_CURVE)) {
                new Hermite(points).state(neighbours, 0, (int) (place - first), shiftS, moved);
                System.arraycopy(moved, 0, row, 1, moved.length);
                return;
            }
        }
        System.arraycopy(new Conic(state, view.mu()).after(shiftS).toArray(), 0, row, 1, moved.length);
    }
}
