package dev.apsis.formats.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.uncertainty.Covariance;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.peer.OrekitData;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.files.ccsds.ndm.odm.oem.OemSegment;
import org.orekit.utils.CartesianDerivativesFilter;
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
        return Written.oem(oem).getSegments().get(0);
    }

    /**
     * The second row falls in a leap second. The tolerance is that of our tables of Earth orientation. Orekit's TDB has
     * only two periodic terms, which leave out up to 50 microseconds.
     */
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
                    .isCloseTo(ROWS[i][0], within(scale == TimeScale.TDB ? 5e-5 : 1e-9));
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

    @Test
    void theObjectsOwnNameAndDesignatorGoBeforeTheJobs() {
        Ephemeris ephemeris = new Ephemeris(
                Written.plain(),
                Written.rows(List.of(ROWS)),
                Rows.NONE,
                Rows.NONE,
                null,
                Subject.of("tonight", "id", "ISS (ZARYA)", "1998-067A"),
                Instant.EPOCH);

        OemSegment segment = parse(Written.text(ephemeris, EphemerisOptions.of(EphemerisFormat.OEM)));

        assertThat(segment.getMetadata().getObjectName()).isEqualTo("ISS (ZARYA)");
        assertThat(segment.getMetadata().getLaunchYear()).isEqualTo(1998);
    }

    @Test
    void orekitReadsTheCovariancesInTheFilesFrame() {
        Covariance covariance = Covariance.ofSigmas(1, 2, 3, 0.001, 0.002, 0.003);
        double[] row = Arrays.copyOf(ROWS[0], Ephemeris.COVARIANCE_WIDTH);
        covariance.writeFactor(row, Ephemeris.STATE_WIDTH);
        double[] later = row.clone();
        System.arraycopy(ROWS[1], 0, later, 0, Ephemeris.STATE_WIDTH);
        Presentation view = Written.view("2024-03-01", TimeScale.UTC, Frame.ITRF, Units.AU);
        Ephemeris ephemeris = new Ephemeris(
                view,
                Written.rows(List.of(ROWS[0], ROWS[1])),
                Rows.NONE,
                Written.rows(List.of(row, later)),
                null,
                new Subject("test", null, "id"),
                Instant.EPOCH);

        OemSegment segment = parse(Written.text(ephemeris, EphemerisOptions.of(EphemerisFormat.OEM)));

        assertThat(segment.getCovarianceMatrices()).hasSize(2).allSatisfy(read -> {
            double[][] jacobian = new double[6][6];
            OrekitData.itrf()
                    .getTransformTo(OrekitData.GCRF, read.getEpoch())
                    .getJacobian(CartesianDerivativesFilter.USE_PV, jacobian);
            RealMatrix map = MatrixUtils.createRealMatrix(jacobian);
            RealMatrix gcrf = map.multiply(read.getCovarianceMatrix()).multiplyTransposed(map);
            for (int i = 0; i < 36; i++) {
                double scale = 1e6 * covariance.sigma(i / 6) * covariance.sigma(i % 6);
                assertThat(gcrf.getEntry(i / 6, i % 6))
                        .isCloseTo(1e6 * covariance.get(i / 6, i % 6), within(1e-6 * scale));
            }
        });
    }

    @Test
    void aBarycentricFileIsReadAboutTheBarycentre() {
        Presentation view = Written.view("2024-03-01", TimeScale.TT, Frame.GCRF, Units.KM);

        OemSegment segment = parse(Written.text(EphemerisFormat.OEM, view.about("ssb"), false, ROWS));

        TimeStampedPVCoordinates first = segment.getCoordinates().get(0);
        Vector3D gcrf = segment.getFrame()
                .getStaticTransformTo(OrekitData.GCRF, first.getDate())
                .transformPosition(first.getPosition());
        // The Earth goes 1.5 m in the time by which Orekit's TDB can be off.
        assertThat(gcrf.distance(metres(ROWS[0], 1))).isLessThan(1.5);
    }
}
