package dev.apsis.formats.output;

import static dev.apsis.formats.output.EphemerisFormat.OEM;
import static dev.apsis.formats.output.EphemerisFormat.STK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.apsis.engine.orbit.State;
import dev.apsis.peer.OrekitData;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.files.stk.STKEphemerisFile;
import org.orekit.files.stk.STKEphemerisFile.STKCoordinateSystem;
import org.orekit.utils.TimeStampedPVCoordinates;

/** Readers that interpolate our files, judged by a second run whose rows lie between those of the first. */
class InterpolationTest {
    private static final String LOW = state("6778, 0, 0", "0, 4.76, 6.01");
    private static final String ROUGH = state("6650, 0, 0", "0, 1, 7.68")
            + ", 'forces': {'gravity': {'model': 'egm96', 'degree': 36, 'order': 36}}";
    private static final String TRANSFER = state("6700, 0, 0", "0, 9, 4.6");
    private static final Map<String, String> ORBITS = Map.of("low", LOW, "rough", ROUGH, "transfer", TRANSFER);

    private static String state(String position, String velocity) {
        return "'initialState': {'epoch': '2022-03-01T00:00:00.4567891', 'position': [" + position + "], 'velocity': ["
                + velocity + "]}";
    }

    private static Flight flown(String orbit, double duration, String output) {
        return Flight.of(orbit + ", 'duration': " + duration + ", 'output': {" + output + "}");
    }

    private static Sparseness sparseness(Flight flight) {
        return Sparseness.of(flight.view(), Written.rows(flight.rows()), Rows.NONE, flight.accuracyM())
                .orElse(null);
    }

    private static DoubleFunction<State> orekit(Flight flight) {
        return flight.asReadBy(Written.oem(flight.text(OEM)));
    }

    @ParameterizedTest
    @CsvSource({"low, 86400, GCRF", "rough, 86400, ITRF", "transfer, -86400, TEME"})
    void aDaysDefaultFileIsWithinTheAccuracyBetweenTheRows(String orbit, double duration, String frame) {
        Flight flight = flown(ORBITS.get(orbit), duration, "'frame': '" + frame + "'");
        Flight between = flown(ORBITS.get(orbit), duration, "'step': 47.3");

        assertThat(between.missedByM(orekit(flight))).isLessThan(flight.accuracyM());
        assertThat(between.missedByM(Kernel.of(flight).reader(flight.view()))).isLessThan(flight.accuracyM());
        assertThat(sparseness(flight)).isNull();
        assertThat(flight.text(OEM)).doesNotContain("COMMENT");
    }

    @ParameterizedTest
    @CsvSource({"low, 900", "low, 5554", "low, 43200", "rough, 300", "rough, 3600", "transfer, 900", "transfer, 20000"})
    void sparseRowsAreReportedWithAStepThatDoes(String orbit, double step) {
        Flight flight = flown(ORBITS.get(orbit), 43_200, "'step': " + step);
        Flight between = flown(ORBITS.get(orbit), 43_200, "'step': 47.3");

        Sparseness found = sparseness(flight);
        Flight finer = flown(ORBITS.get(orbit), 43_200, "'step': " + found.stepS());

        assertThat(between.missedByM(orekit(flight))).isGreaterThan(flight.accuracyM() / 2);
        assertThat(flight.text(OEM)).contains("COMMENT " + found.remedy());
        assertThat(flight.text(STK)).contains(found.remedy());
        assertThat(sparseness(finer)).isNull();
        assertThat(between.missedByM(orekit(finer))).isLessThan(flight.accuracyM());
        assertThat(between.missedByM(Kernel.of(finer).reader(finer.view()))).isLessThan(flight.accuracyM());
    }

    @Test
    void aLowerDegreeIsDeclaredWhereOnlyThatKeepsTheAccuracy() {
        String orbit = ROUGH + ", 'accuracyM': 0.1";
        Flight flight = flown(orbit, 86_400, "");

        assertThat(flight.text(OEM)).contains("INTERPOLATION_DEGREE = 5").doesNotContain("COMMENT");
        assertThat(flown(orbit, 86_400, "'step': 23").missedByM(orekit(flight))).isLessThan(0.1);
    }

    /** With degree 7 Orekit would be 44 m off. */
    @Test
    void sgp4sRowsGetTheDegreeThatRingsLess() {
        String job = "'method': 'sgp4', 'initialState': {'tle':"
                + " '1 25544U 98067A   08264.51782528 -.00002182  00000-0 -11606-4 0  2927\\n"
                + "2 25544  51.6416 247.4627 0006703 130.5360 325.0288 15.72125391563537'}";

        assertThat(flown(job, 86_400, "'step': 23").missedByM(orekit(flown(job, 86_400, ""))))
                .isLessThan(10);
    }

    @Test
    void theEstimateIsNearWhatReadersMissBy() {
        Flight flight = flown(LOW, 86_400, "'step': 900");
        Flight between = flown(LOW, 86_400, "'step': 47.3");

        double missedM = Math.max(
                between.missedByM(orekit(flight)),
                between.missedByM(Kernel.of(flight).reader(flight.view())));

        assertThat(sparseness(flight).errorM()).isBetween(missedM, 4 * missedM);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1.234567891e-4, 0.0123456789123, 1.23456789123, 3.456789123456, 12.3456789123})
    void aLastRowCloseToTheOneBeforeDoesNotUpsetTheReader(double gapS) {
        Flight flight = flown(ROUGH, 2400 + gapS, "'step': 120");

        assertThat(flown(ROUGH, 2400, "'step': 7").missedByM(orekit(flight))).isLessThan(flight.accuracyM());
        assertThat(Written.oem(flight.text(OEM)).getSegments().get(0).getStop().durationFrom(flight.date(2400)))
                .isBetween(gapS - 1e-9, gapS + 1e-9);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 6, 7, 8})
    void aFileOfFewRowsDeclaresADegreeThatItsRowsAllow(int steps) {
        Flight flight = flown(LOW, 20 * steps, "'step': 20");

        assertThat(flown(LOW, 20 * steps, "'step': 7").missedByM(orekit(flight)))
                .isLessThan(flight.accuracyM());
        assertThat(sparseness(flight)).isNull();
    }

    @ParameterizedTest
    @CsvSource({"0, 60.3", "0, 1", "3, 60.0003", "3, 1000", "6, 0.0123456"})
    void withFewerDecimalsTheStatesMoveToTheRoundedEpochs(int digits, double step) {
        Flight flight = flown(LOW, 20.0001 * step, "'step': " + step);
        EphemerisOptions options = new EphemerisOptions(OEM, Representation.CARTESIAN, null, false, digits);

        String text = Written.text(flight.ephemeris(), options);

        assertThat(text.lines().filter(line -> line.startsWith("2022")))
                .hasSizeBetween(21, 22)
                .allMatch(line -> line.indexOf(' ') == 19 + (digits == 0 ? 0 : digits + 1));
        List<TimeStampedPVCoordinates> read =
                Written.oem(text).getSegments().get(0).getCoordinates();
        String epochs = read.stream()
                .skip(1)
                .map(point -> "'" + point.getDate().toStringWithoutUtcOffset(OrekitData.utc(), 9) + "'")
                .collect(Collectors.joining(", "));
        Flight exact = flown(LOW, 22 * step, "'epochs': [" + epochs + "]");
        for (int i = 1; i < read.size(); i++) {
            State state = OrekitData.toState(read.get(i));
            double[] row = exact.rows().get(i);
            assertThat(state.position().minus(Flight.state(row).position()).norm())
                    .isLessThan(1e-5);
            assertThat(state.velocity().minus(Flight.state(row).velocity()).norm())
                    .isLessThan(2e-8);
        }
    }

    @Test
    void rowsThatWouldShareARoundedEpochAreRefused() {
        Ephemeris ephemeris = flown(LOW, 10, "'step': 0.25").ephemeris();
        EphemerisOptions options = new EphemerisOptions(OEM, Representation.CARTESIAN, null, false, 0);

        assertThat(catchThrowableOfType(ParameterException.class, () -> EphemerisDownload.prepare(ephemeris, options))
                        .parameter())
                .isEqualTo("epochDigits");
    }

    @ParameterizedTest
    @CsvSource({"GCRF, ICRF", "EME2000, J2000", "ITRF, FIXED"})
    void orekitReadsAnStkFile(String frame, STKCoordinateSystem system) {
        Flight flight = flown(LOW, -6000, "'step': 60, 'frame': '" + frame + "'");
        Map<STKCoordinateSystem, org.orekit.frames.Frame> frames = Map.of(
                STKCoordinateSystem.ICRF, OrekitData.GCRF,
                STKCoordinateSystem.J2000, OrekitData.CONTEXT.getFrames().getEME2000(),
                STKCoordinateSystem.FIXED, OrekitData.itrf());

        STKEphemerisFile file = Written.stk(flight.text(STK), system, frames.get(system));

        assertThat(flown(LOW, -6000, "'step': 47.3").missedByM(flight.asReadBy(file)))
                .isLessThan(0.02);
    }

    @Test
    void aKernelAboutTheSunKeepsTheEclipticAndCountsTdb() {
        String comet = "'initialState': {'epoch': '2022-03-01', 'center': 'sun', 'frame': 'ICRF',"
                + " 'position': [1e8, 0, 0], 'velocity': [0, 35, 20]}";
        Flight flight = flown(comet, 2e7, "");

        Kernel kernel = Kernel.of(flight);

        assertThat(flown(comet, 2e7, "'step': 12345").missedByM(kernel.reader(flight.view())))
                .isLessThan(1);
        assertThat(kernel.segments()).singleElement().matches(part -> part.centre() == 10 && part.axes() == 1);
        assertThat(Kernel.of(flown(comet, 1e5, "'frame': 'ECLIPJ2000'")).segments())
                .allMatch(part -> part.axes() == 17);
    }
}
