package dev.apsis.formats.output;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.peer.OrekitData;
import java.io.ByteArrayInputStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.data.DataSource;
import org.orekit.files.ccsds.ndm.ParserBuilder;
import org.orekit.files.ccsds.ndm.odm.oem.OemSegment;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/** Orekit's parser stands for the tools that read our OEM. */
class OemTest {
    private static final double[][] ROWS = {
        {0, 3538.646123456789, -2902.799, -5483.478, 5.842408, -1.772259, 4.707377},
        {60.25, 7000 / 3.0, 1e-7 / 3, 20_000 / 3.0, 0.1 + 0.2, -7, 0},
        {86_400, 42_164.17, 0, -0.001, 0, 3.074660085810545, 2e-20}
    };

    private static OemSegment parse(String oem) {
        return new ParserBuilder(OrekitData.CONTEXT)
                .buildOemParser()
                .parseMessage(new DataSource("ours", () -> new ByteArrayInputStream(oem.getBytes(US_ASCII))))
                .getSegments()
                .get(0);
    }

    /** The second row falls in a leap second. The tolerance is that of our tables of Earth orientation. */
    @ParameterizedTest
    @CsvSource({"GCRF, UTC, 1e-7", "EME2000, TAI, 1e-6", "ITRF, GPS, 0.01", "TEME, TT, 0.01", "GCRF, TDB, 1e-7"})
    void orekitReadsBackTheSameStatesAtTheSameInstants(Frame frame, TimeScale scale, double toleranceM) {
        Presentation view = Written.view("2016-12-31T23:59:00", scale, frame, Units.M);

        OemSegment segment = parse(Written.text(EphemerisFormat.OEM, view, false, ROWS));

        assertThat(segment.getCoordinates()).hasSize(ROWS.length);
        assertThat(segment.getStop()).isEqualTo(segment.getCoordinates().get(2).getDate());
        for (int i = 0; i < ROWS.length; i++) {
            TimeStampedPVCoordinates read = segment.getCoordinates().get(i);
            PVCoordinates gcrf = segment.getFrame()
                    .getTransformTo(OrekitData.GCRF, read.getDate())
                    .transformPVCoordinates(read);
            assertThat(read.getDate().durationFrom(OrekitData.date(view.epoch())))
                    .isCloseTo(ROWS[i][0], within(1e-9));
            assertThat(gcrf.getPosition().distance(metres(ROWS[i], 1))).isLessThan(toleranceM);
            assertThat(gcrf.getVelocity().distance(metres(ROWS[i], 4))).isLessThan(toleranceM / 100);
        }
    }

    private static Vector3D metres(double[] row, int at) {
        return new Vector3D(row[at], row[at + 1], row[at + 2]).scalarMultiply(1000);
    }

    @Test
    void aCometInTheEclipticAndInAuIsWrittenInIcrfAndKilometres() {
        Presentation view = Written.view("2024-03-01", TimeScale.TDB, Frame.ECLIPJ2000, Units.AU);

        OemSegment segment = parse(Written.text(EphemerisFormat.OEM, view, false, ROWS));

        assertThat(segment.getMetadata().getCenter().getName()).isEqualTo("SUN");
        assertThat(segment.getMetadata().getReferenceFrame().getName()).isEqualTo("ICRF");
        assertThat(segment.getCoordinates().get(0).getPosition().distance(metres(ROWS[0], 1)))
                .isLessThan(1e-8);
    }

    @Test
    void aNameStaysOneValueOfPlainAscii() {
        String oem =
                Written.named("Väisälä\nREF_FRAME = TEME 星 [km]", EphemerisFormat.OEM, Written.plain(), false, ROWS);
        String longName = Written.named("x".repeat(256), EphemerisFormat.OEM, Written.plain(), false, ROWS);

        assertThat(oem.lines()).contains("OBJECT_NAME = Vaisala REF_FRAME = TEME ? (km)");
        assertThat(parse(oem).getFrame()).isEqualTo(OrekitData.GCRF);
        assertThat(longName.lines()).allMatch(line -> line.length() <= 254);
    }
}
