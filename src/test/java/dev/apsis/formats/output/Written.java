package dev.apsis.formats.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.State;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.peer.OrekitData;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.orekit.data.DataSource;
import org.orekit.files.ccsds.ndm.ParserBuilder;
import org.orekit.files.ccsds.ndm.odm.oem.Oem;
import org.orekit.files.stk.STKEphemerisFile;
import org.orekit.files.stk.STKEphemerisFile.STKCoordinateSystem;
import org.orekit.files.stk.STKEphemerisFileParser;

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
        Representation representation = keplerian ? Representation.KEPLERIAN : Representation.CARTESIAN;
        return text(ephemeris(name, view, rows), new EphemerisOptions(format, representation, null, false, null));
    }

    static Ephemeris ephemeris(String name, Presentation view, double[]... rows) {
        return new Ephemeris(
                view, rows(List.of(rows)), Rows.NONE, Rows.NONE, null, new Subject(name, null, "id"), Instant.EPOCH);
    }

    static Rows rows(List<double[]> rows) {
        return rows.isEmpty()
                ? Rows.NONE
                : Rows.of(rows.stream().flatMapToDouble(Arrays::stream).toArray(), rows.get(0).length);
    }

    static double[] row(double seconds, State state, double... more) {
        return Stream.of(new double[] {seconds}, state.toArray(), more)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    static String text(Ephemeris ephemeris, EphemerisOptions options) {
        return new String(bytes(ephemeris, options), UTF_8);
    }

    static byte[] bytes(Ephemeris ephemeris, EphemerisOptions options) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            EphemerisDownload.prepare(ephemeris, options).writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    static STKEphemerisFile stk(String text, STKCoordinateSystem system, org.orekit.frames.Frame frame) {
        return new STKEphemerisFileParser(
                        "ours", MU * 1e9, OrekitData.CONTEXT.getTimeScales().getUTC(), Map.of(system, frame))
                .parse(new DataSource("ours", () -> new ByteArrayInputStream(text.getBytes(UTF_8))));
    }

    /** The message as Orekit's default parser reads it. */
    static Oem oem(String text) {
        return new ParserBuilder(OrekitData.CONTEXT)
                .buildOemParser()
                .parseMessage(new DataSource("ours", () -> new ByteArrayInputStream(text.getBytes(UTF_8))));
    }
}
