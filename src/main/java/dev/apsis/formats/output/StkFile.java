package dev.apsis.formats.output;

import dev.apsis.engine.method.OutputTimes;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.environment.time.TimeScales;
import dev.apsis.environment.time.Timeline;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * An ephemeris file of the Systems Tool Kit, in metres, with times in SI seconds from an epoch in UTC. A time at which
 * one segment ends and the next begins stands twice.
 */
final class StkFile implements Download {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("dd MMM uuuu", Locale.ENGLISH);
    private static final Map<String, String> COORDINATE_SYSTEMS = Map.of(
            "GCRF", "ICRF",
            "ICRF", "ICRF",
            "EME2000", "J2000",
            "ITRF", "Fixed",
            "TEME", "TEMEOfDate",
            "TOD", "TrueOfDate",
            "MOD", "MeanOfDate");

    private final Presentation view;
    private final Timeline timeline;
    private final Subject subject;
    private final SegmentedEphemeris segmented;
    private final String firstEpoch;
    private final double firstSeconds;
    private final double firstAfterEpochS;

    StkFile(Ephemeris ephemeris) {
        view = ephemeris.view().equatorial(Units.M);
        timeline = view.timeline();
        subject = ephemeris.subject();
        segmented = new SegmentedEphemeris(ephemeris.shownAs(view), OutputTimes.RESOLUTION_S);
        double first = segmented.segments().get(0).start();
        TimeScales time = view.time();
        Epoch start = timeline.at(first);
        firstEpoch = time.format(start, TimeScale.UTC);
        firstSeconds = timeline.terrestrialSeconds(first);
        firstAfterEpochS = start.secondsSince(time.parse(firstEpoch, TimeScale.UTC));
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        List<Segment> segments = segmented.segments();
        TextOutput text = new TextOutput(out).text(head(segments));
        if (segments.size() > 1) {
            text.text("BEGIN SegmentBoundaryTimes\n").number(0).ascii('\n');
            for (Segment segment : segments) {
                if (segment.count() > 1) {
                    text.number(time(segment.end())).ascii('\n');
                }
            }
            text.text("END SegmentBoundaryTimes\n\n");
        }
        text.text("EphemerisTimePosVel\n\n");
        double[] row = new double[Ephemeris.KNOT_WIDTH];
        double boundary = segments.get(0).start();
        for (Segment segment : segments) {
            for (long place = 0; place < segment.count(); place++) {
                segment.read(place, row);
                double seconds = place == 0 ? boundary : row[0];
                // The epoch was rounded to the nanosecond, and the times count from it as it is written.
                segmented.show(segment, place, row, seconds - row[0] - firstAfterEpochS);
                text.number(time(seconds));
                for (int i = 1; i < Ephemeris.STATE_WIDTH; i++) {
                    text.ascii(' ').number(Units.M.fromKm(row[i]));
                }
                text.ascii('\n');
                boundary = seconds;
            }
        }
        text.text("\nEND Ephemeris\n").flush();
    }

    private double time(double seconds) {
        return timeline.terrestrialSeconds(seconds) - firstSeconds;
    }

    private String head(List<Segment> segments) {
        // The file has one interpolation for all its segments, so the shortest sets it.
        int points = segments.stream()
                .mapToInt(Segment::hermitePoints)
                .filter(count -> count > 1)
                .reduce(Segment.MOST_POINTS / 2, Math::min);
        StringBuilder comments = new StringBuilder();
        if (subject.name() != null) {
            comments.append("# name: ").append(AsciiText.of(subject.name())).append('\n');
        }
        if (subject.designator() != null) {
            comments.append("# designator: " + AsciiText.of(subject.designator()) + "\n");
        }
        if (view.origin().systemBarycentre()) {
            comments.append("# The origin is the barycentre of the planet and its moons, not the planet's centre.\n");
        }
        segmented.sparseness(points).ifPresent(found -> comments.append("# " + found.message() + "\n"));
        return """
                stk.v.11.0

                # WrittenBy Apsis
                %s
                BEGIN Ephemeris

                NumberOfEphemerisPoints %s
                ScenarioEpoch %s %s
                InterpolationMethod Hermite
                InterpolationSamplesM1 %s
                CentralBody %s
                CoordinateSystem %s
                DistanceUnit Meters

                """.formatted(
                        comments,
                        segments.stream().mapToLong(Segment::count).sum(),
                        DATE.format(LocalDate.parse(firstEpoch.substring(0, firstEpoch.indexOf('T')))),
                        firstEpoch.substring(firstEpoch.indexOf('T') + 1),
                        points - 1,
                        view.origin().stkName(),
                        COORDINATE_SYSTEMS.get(view.frame().name()));
    }
}
