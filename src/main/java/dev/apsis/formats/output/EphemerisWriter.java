package dev.apsis.formats.output;

import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.frames.FrameTransform;
import dev.apsis.environment.time.EpochWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Streams an ephemeris, a row at a time, through one buffer. A Cartesian row allocates nothing. */
public final class EphemerisWriter {
    /**
     * What an OEM says before its rows.
     *
     * @param firstSeconds the time of the first row that will be written
     * @param lastSeconds that of the last
     */
    public record Header(@Nullable String name, String id, Instant created, double firstSeconds, double lastSeconds) {}

    private static final int BUFFER = 1 << 16;
    private static final int LONGEST_ROW = 1024;

    private final Presentation view;
    private final boolean keplerian;
    private final boolean oem;
    private final OutputStream out;
    private final FrameTransform transform;
    private final EpochWriter epochs;

    private final byte[] between;
    private final byte[] rowStart;
    private final byte[][] leadIns;
    private final byte[] rowEnd;
    private final byte[] absent;
    private final byte[] tail;

    private final byte[] buffer = new byte[BUFFER];
    private final double[] row = new double[KeplerianRow.FIELDS.size()];
    private int end;
    private boolean started;

    private EphemerisWriter(Layout layout, Presentation view, boolean keplerian, boolean oem, OutputStream out) {
        this.view = view;
        this.keplerian = keplerian;
        this.oem = oem;
        this.out = out;
        transform = view.data().transform(view.frame(), view.epoch());
        epochs = view.epochs();
        between = ascii(layout.between());
        rowStart = ascii(layout.rowStart());
        leadIns = layout.leadIns().stream().map(EphemerisWriter::ascii).toArray(byte[][]::new);
        rowEnd = ascii(layout.rowEnd());
        absent = ascii(layout.absent());
        tail = ascii(layout.tail());
        end = put(ascii(layout.head()), 0);
    }

    /**
     * Starts an ephemeris, without yet touching the stream. An OEM takes its rows in ascending time. It is always in
     * km, and has ICRF in place of ECLIPJ2000, which its readers do not know.
     *
     * @throws IllegalArgumentException with a message for the user, if elements are asked for where there are none
     */
    public static EphemerisWriter open(
            EphemerisFormat format, Presentation view, boolean keplerian, Header header, OutputStream out) {
        if (keplerian && format == EphemerisFormat.OEM) {
            throw new IllegalArgumentException(
                    "An OEM holds positions and velocities. Ask for elements as JSON or CSV.");
        }
        if (keplerian && view.frame() == Frame.ITRF) {
            throw new IllegalArgumentException(
                    "Elements have no meaning in ITRF, which turns with the Earth. Add frame=GCRF.");
        }
        return switch (format) {
            case JSON -> new EphemerisWriter(Layout.json(view, keplerian), view, keplerian, false, out);
            case CSV -> new EphemerisWriter(Layout.csv(view, keplerian), view, keplerian, false, out);
            case OEM, STK, SPK -> {
                Presentation standard =
                        view.with(view.frame() == Frame.ECLIPJ2000 ? Frame.ICRF : view.frame(), Units.KM);
                yield new EphemerisWriter(Layout.oem(standard, header), standard, false, true, out);
            }
        };
    }

    /** Writes the state that starts at {@code offset}: six numbers in km and km/s, on the engine's axes. */
    public void write(double seconds, double[] states, int offset) throws IOException {
        System.arraycopy(states, offset, row, 0, 6);
        transform.fromInertial(seconds, row, 0);
        if (keplerian) {
            KeplerianRow.convert(row, view.mu(), view.units());
        } else {
            view.units().fromKm(row);
        }

        int at = started ? put(between, end) : end;
        started = true;
        at = epochs.write(seconds, buffer, put(rowStart, at));
        int first = oem ? 0 : 1;
        if (!oem) {
            at = Decimals.write(seconds, buffer, put(leadIns[0], at));
        }
        for (int i = first; i < leadIns.length; i++) {
            at = number(row[i - first], put(leadIns[i], at));
        }
        end = put(rowEnd, at);
        if (end > BUFFER - LONGEST_ROW) {
            out.write(buffer, 0, end);
            end = 0;
        }
    }

    /** Ends the ephemeris and flushes it. The stream stays open. */
    public void finish() throws IOException {
        out.write(buffer, 0, put(tail, end));
        end = 0;
        out.flush();
    }

    private int number(double value, int at) {
        if (keplerian && value == KeplerianRow.ABSENT) {
            return put(absent, at);
        }
        return oem ? Decimals.writeSixteenDigits(value, buffer, at) : Decimals.write(value, buffer, at);
    }

    private int put(byte[] text, int at) {
        if (text.length == 1) {
            buffer[at] = text[0];
        } else {
            System.arraycopy(text, 0, buffer, at, text.length);
        }
        return at + text.length;
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
