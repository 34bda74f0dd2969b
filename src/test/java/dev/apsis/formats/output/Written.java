package dev.apsis.formats.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.apsis.engine.orbit.Center;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.TimeScale;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;

/** Ephemerides written to text. A row is the seconds and then the state. */
final class Written {
    static final double MU = 398_600.4415;

    private Written() {}

    static Presentation view(String epoch, TimeScale scale, Frame frame, Units units) {
        PhysicalData data = PhysicalData.bundled();
        Center center = frame.heliocentric() ? Center.SUN : Center.EARTH;
        return new Presentation(data, data.time().parse(epoch, scale), scale, center, frame, units, MU);
    }

    static Presentation plain() {
        return view("2024-03-01", TimeScale.UTC, Frame.GCRF, Units.KM);
    }

    static String text(EphemerisFormat format, Presentation view, boolean keplerian, double[]... rows) {
        return named("test", format, view, keplerian, rows);
    }

    static String named(String name, EphemerisFormat format, Presentation view, boolean keplerian, double[]... rows) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        EphemerisWriter.Header header = new EphemerisWriter.Header(
                name, "id", Instant.EPOCH, 0, rows.length == 0 ? 0 : rows[rows.length - 1][0]);
        try {
            EphemerisWriter writer = EphemerisWriter.open(format, view, keplerian, header, out);
            for (double[] row : rows) {
                writer.write(row[0], row, 1);
            }
            writer.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString(US_ASCII);
    }
}
