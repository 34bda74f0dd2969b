package dev.apsis.formats.output;

import dev.apsis.engine.orbit.Vec3;
import dev.apsis.engine.uncertainty.Covariance;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.EpochWriter;
import dev.apsis.environment.time.TimeScales;
import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An Orbit Ephemeris Message in version 2.0 of CCSDS 502.0, which more tools read than 3.0. It is in km, and has
 * equatorial axes in place of the ecliptic's, which its readers do not know. A result that the first release
 * stored keeps the bytes that it had then, which name no interpolation, unless something new is asked of it.
 */
final class OemFile implements Download {
    static final int MOST_DIGITS = 9;

    private static final int WHOLE_SECONDS_LENGTH = EpochWriter.LENGTH - MOST_DIGITS - 1;
    private static final DateTimeFormatter CREATION_DATE = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final Ephemeris ephemeris;
    private final Presentation view;
    private final int digits;
    private final boolean asFirstReleased;
    private final long unitNanos;
    private final EpochWriter epochs;
    private final SegmentedEphemeris segmented;
    private final AscendingRows covariances;
    private final double[] row = new double[Ephemeris.COVARIANCE_WIDTH];
    private long nextCovariance;

    /**
     * A time as the file gives it.
     *
     * @param shiftS how much later that is than the true one
     */
    private record Stamp(String text, double shiftS) {}

    OemFile(Ephemeris given, @Nullable Integer epochDigits) {
        view = given.view().equatorial(Units.KM);
        ephemeris = given.shownAs(view);
        digits = epochDigits == null ? MOST_DIGITS : epochDigits;
        asFirstReleased = view.firstRelease() && !view.translated() && epochDigits == null;
        unitNanos = Math.round(Math.pow(10, MOST_DIGITS - digits));
        epochs = view.epochs();
        segmented = new SegmentedEphemeris(ephemeris, unitNanos / 1e9);
        covariances = new AscendingRows(given.covariances());
        if (digits < MOST_DIGITS && !segmented.timesDiffer()) {
            throw new ParameterException(
                    "epochDigits",
                    "Some rows are closer together than epochs with " + digits + " decimals can show. Ask for more"
                            + " decimals, or leave rows out with every.");
        }
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        TextOutput text = new TextOutput(out).text("CCSDS_OEM_VERS = 2.0\n");
        Sparseness sparseness = asFirstReleased
                ? null
                : segmented.sparseness(Segment.MOST_POINTS).orElse(null);
        if (sparseness != null) {
            text.text("COMMENT " + sparseness.finding() + "\nCOMMENT " + sparseness.remedy() + "\n");
        }
        text.text("CREATION_DATE = " + CREATION_DATE.format(ephemeris.created()) + "\nORIGINATOR = APSIS\n");
        nextCovariance = 0;
        List<Segment> segments = asFirstReleased ? List.of(Segment.ofAll(ephemeris.states())) : segmented.segments();
        for (int i = 0; i < segments.size(); i++) {
            text.text(metadata(segments.get(i)));
            writeStates(segments.get(i), text);
            writeCovariances(i + 1 < segments.size() ? segments.get(i + 1).start() : Double.POSITIVE_INFINITY, text);
        }
        text.flush();
    }

    private String metadata(Segment segment) {
        return """

                META_START
                OBJECT_NAME = %s
                OBJECT_ID = %s
                CENTER_NAME = %s
                REF_FRAME = %s
                TIME_SYSTEM = %s
                START_TIME = %s
                STOP_TIME = %s
                %sMETA_STOP

                """.formatted(
                AsciiText.of(ephemeris.subject().name()),
                AsciiText.of(ephemeris.subject().id()),
                view.origin().ccsdsName(),
                frameName(),
                view.timeScale(),
                stamp(segment.start()).text(),
                stamp(segment.end()).text(),
                asFirstReleased ? "" : "INTERPOLATION = HERMITE\nINTERPOLATION_DEGREE = " + segment.degree() + "\n");
    }

    /** GCRF and ICRF are the same axes, and readers expect the first about the Earth and the second elsewhere. */
    private Frame frameName() {
        Frame frame = view.frame();
        return frame == Frame.GCRF || frame == Frame.ICRF ? view.origin().inertialFrame() : frame;
    }

    private void writeStates(Segment segment, TextOutput text) throws IOException {
        for (long place = 0; place < segment.count(); place++) {
            // With all nine decimals a row keeps the numbers that it has in the other formats.
            if (segment.read(place, row) && digits == MOST_DIGITS) {
                segmented.show(segment, place, row, 0);
                text.epoch(epochs, row[0]);
            } else {
                Stamp stamp = stamp(row[0]);
                segmented.show(segment, place, row, stamp.shiftS());
                text.text(stamp.text());
            }
            for (int i = 1; i < Ephemeris.STATE_WIDTH; i++) {
                text.ascii(' ').sixteenDigits(row[i]);
            }
            text.ascii('\n');
        }
    }

    /** Writes those that are left before a time. One at an impulse is from after it, and so goes with the next segment. */
    private void writeCovariances(double beforeSeconds, TextOutput text) throws IOException {
        String previous = null;
        for (; nextCovariance < covariances.count(); nextCovariance++) {
            covariances.read(nextCovariance, row);
            if (row[0] >= beforeSeconds) {
                break;
            }
            Stamp stamp = stamp(row[0]);
            if (stamp.text().equals(previous)) {
                continue;
            }
            text.text(previous == null ? "\nCOVARIANCE_START\n" : "\n");
            text.text("EPOCH = " + stamp.text() + "\nCOV_REF_FRAME = " + frameName() + "\n");
            previous = stamp.text();
            Covariance covariance = Covariance.ofFactor(row, Ephemeris.STATE_WIDTH);
            if (digits < MOST_DIGITS) {
                covariance = moved(covariance, Vec3.of(row, 1), stamp.shiftS());
            }
            Covariance shown = segmented.coordinates().show(row[0] + stamp.shiftS(), covariance);
            for (int i = 0; i < Covariance.SIZE; i++) {
                for (int j = 0; j <= i; j++) {
                    text.sixteenDigits(shown.get(i, j)).ascii(j < i ? ' ' : '\n');
                }
            }
        }
        if (previous != null) {
            text.text("COVARIANCE_STOP\n");
        }
    }

    /** Carries a covariance over a part of a second, to first order, under the centre's gravity gradient. */
    private Covariance moved(Covariance covariance, Vec3 position, double seconds) {
        Vec3 radial = position.unit();
        double strength = view.mu() / Math.pow(position.norm(), 3);
        return covariance.transformed(y -> {
            Vec3 dr = Vec3.of(y, 0);
            double[] pull =
                    radial.times(3 * radial.dot(dr)).minus(dr).times(strength).toArray();
            for (int i = 0; i < 3; i++) {
                y[i] += seconds * y[i + 3];
                y[i + 3] += seconds * pull[i];
            }
        });
    }

    /** The nearest time that has only the decimals asked for. */
    private Stamp stamp(double seconds) {
        TimeScales time = view.time();
        String text = epochs.format(seconds);
        // A second round is needed only before 1972, when the seconds of UTC were not those of TAI.
        for (int round = 0; round < 2 && excessNanos(text) != 0; round++) {
            Epoch nearer = time.parse(text, view.timeScale()).plus(-excessNanos(text) / 1e9);
            text = time.format(nearer, view.timeScale());
        }
        text = text.substring(0, digits == 0 ? WHOLE_SECONDS_LENGTH : WHOLE_SECONDS_LENGTH + 1 + digits);
        Epoch written = time.parse(text, view.timeScale());
        return new Stamp(text, written.secondsSince(view.timeline().at(seconds)));
    }

    private long excessNanos(String epoch) {
        long rest = Long.parseLong(epoch, WHOLE_SECONDS_LENGTH + 1, EpochWriter.LENGTH, 10) % unitNanos;
        return 2 * rest < unitNanos ? rest : rest - unitNanos;
    }
}
