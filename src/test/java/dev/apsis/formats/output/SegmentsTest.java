package dev.apsis.formats.output;

import static dev.apsis.formats.output.EphemerisFormat.OEM;
import static dev.apsis.formats.output.EphemerisFormat.STK;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.orbit.State;
import dev.apsis.peer.OrekitData;
import dev.apsis.peer.OrekitMission;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.files.ccsds.ndm.odm.oem.Oem;
import org.orekit.files.stk.STKEphemerisFile.STKCoordinateSystem;

/** Files of jobs with manoeuvres, read by Orekit and judged by its own flight of the same manoeuvres. */
class SegmentsTest {
    private static final String ORBIT = "'initialState': {'epoch': '2022-03-01', 'position': [6878, 0, 0],"
            + " 'velocity': [0, 4.8, 6]}, 'massKg': 1000,"
            + " 'forces': {'gravity': {'model': 'egm96', 'degree': 4}}";

    private static String impulse(String when) {
        return "{" + when + ", 'frame': 'VNB', 'deltaVMS': [30, -20, 10], 'ispS': 300}";
    }

    private static String burn(double seconds, double duration) {
        return "{'seconds': " + seconds + ", 'duration': " + duration
                + ", 'frame': 'RTN', 'thrustN': [50, 400, 0], 'ispS': 300}";
    }

    private static String job(double duration, String... maneuvers) {
        return ORBIT + ", 'duration': " + duration + ", 'output': {'step': 60}, 'maneuvers': ["
                + String.join(", ", maneuvers) + "]";
    }

    /** Compares a reader with Orekit's flight throughout, and just before and after each end of a segment. */
    private static void assertRight(String job, Flight flight, DoubleFunction<State> reader) {
        Mission mission = Flight.request(job).run().mission();
        double[] times = DoubleStream.concat(
                        IntStream.range(0, 400).mapToDouble(i -> mission.end() * (i + 0.37) / 400),
                        flight.knots().stream()
                                .filter(knot -> !Double.isNaN(knot[Ephemeris.STATE_WIDTH]))
                                .flatMapToDouble(knot -> DoubleStream.of(-25, -0.2, -1e-3, 1e-3, 0.2, 25)
                                        .map(offset -> knot[0] + offset)))
                .filter(t -> t > 0 && t < mission.end())
                .sorted()
                .toArray();
        List<State> expected = OrekitMission.fly(mission, flight.view().epoch(), 1e-7, 60, times)
                .states();
        for (int i = 0; i < times.length; i++) {
            State read = reader.apply(times[i]);
            assertThat(read.position().minus(expected.get(i).position()).norm() * 1000)
                    .as("metres at %s s", times[i])
                    .isLessThan(flight.accuracyM());
            assertThat(read.velocity().minus(expected.get(i).velocity()).norm() * 1000)
                    .as("metres a second at %s s", times[i])
                    .isLessThan(0.05);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cowell", "ks", "cylindrical", "multirevolution", "chebyshev"})
    void aReaderIsRightOnBothSidesOfEachImpulseAndEachEndOfABurn(String method) {
        String job = job(
                        12_000,
                        impulse("'seconds': 600"),
                        impulse("'seconds': 603"),
                        burn(1200.001, 0.5),
                        burn(1501.3, 200),
                        burn(1701.3, 1000),
                        impulse("'at': 'apoapsis'"))
                + ", 'method': '" + method + "'";
        Flight flight = Flight.of(job);

        Oem oem = Written.oem(flight.text(OEM));

        assertThat(oem.getSegments()).hasSize(9);
        assertThat(oem.getHeader().getComments()).isEmpty();
        assertRight(job, flight, flight.asReadBy(oem));
        assertRight(job, flight, Kernel.of(flight).reader(flight.view()));
        assertRight(
                job, flight, flight.asReadBy(Written.stk(flight.text(STK), STKCoordinateSystem.ICRF, OrekitData.GCRF)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-4, -0.7, -0.01, -1e-6, 1e-6, 0.01, 0.7, 4})
    void aRowCloseToAnImpulseDoesNotUpsetTheReader(double offsetS) {
        String job = job(2400, impulse("'seconds': " + (1200 + offsetS))) + ", 'method': 'cowell'";
        Flight flight = Flight.of(job);

        assertRight(job, flight, flight.asReadBy(Written.oem(flight.text(OEM))));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "600, 2"})
    void anImpulseAtEitherEndLeavesTheRowThereAsItIs(double seconds, int segments) {
        String job = job(600, impulse("'seconds': " + seconds));
        Flight flight = Flight.of(job);

        Oem oem = Written.oem(flight.text(OEM));

        assertThat(oem.getSegments()).hasSize(segments);
        assertRight(job, flight, flight.asReadBy(oem));
        assertThat(flight.text(OEM).lines().reduce((a, b) -> b).orElseThrow().split(" ")[4])
                .startsWith(String.valueOf(flight.rows().get(10)[4]).substring(0, 12));
    }

    @Test
    void aBurnThatFillsTheSpanIsOneSegment() {
        assertThat(Written.oem(Flight.of(job(600, burn(0, 600))).text(OEM)).getSegments())
                .hasSize(1);
    }

    @Test
    void aBackwardRunsSegmentsAscend() {
        Flight flight = Flight.of(job(-3000, burn(-2500, 100), impulse("'seconds': -600")));
        Flight between = Flight.of(
                job(-3000, burn(-2500, 100), impulse("'seconds': -600")).replace("'step': 60", "'step': 7.3"));

        Oem oem = Written.oem(flight.text(OEM));

        assertThat(oem.getSegments())
                .map(segment -> segment.getStart().durationFrom(flight.date(0)))
                .containsExactly(-3000.0, -2500.0, -2400.0, -600.0);
        assertThat(between.missedByM(flight.asReadBy(oem))).isLessThan(flight.accuracyM());
    }

    @Test
    void aWindowHoldsOnlyTheSegmentsThatItsRowsSpan() {
        Flight whole = Flight.of(job(3000, impulse("'seconds': 100"), impulse("'seconds': 1000"), burn(2500, 10)));
        Flight part = new Flight(whole.view(), 1, false, whole.rows().subList(5, 31), whole.knots());

        assertThat(Written.oem(part.text(OEM)).getSegments())
                .map(segment -> segment.getStop().durationFrom(whole.date(0)))
                .containsExactly(1000.0, 1800.0);
    }

    @Test
    void anStkFileListsItsBoundariesAndHasTwoRowsAtEach() {
        List<String> lines = Flight.of(job(1200, impulse("'seconds': 600")))
                .text(STK)
                .lines()
                .toList();

        assertThat(lines)
                .contains("NumberOfEphemerisPoints 22")
                .containsSequence("BEGIN SegmentBoundaryTimes", "0.0", "600.0", "1200.0", "END SegmentBoundaryTimes");
        assertThat(lines).filteredOn(line -> line.startsWith("600.0 ")).hasSize(2);
    }

    @Test
    void aKernelOfManySegmentsChainsItsSummaries() {
        String[] impulses = new String[60];
        Arrays.setAll(impulses, i -> impulse("'seconds': " + (17 + 41 * i)));
        String job = job(2600, impulses);
        Flight flight = Flight.of(job);

        Kernel kernel = Kernel.of(flight);

        assertThat(kernel.segments()).hasSize(61);
        assertRight(job, flight, kernel.reader(flight.view()));
    }
}
