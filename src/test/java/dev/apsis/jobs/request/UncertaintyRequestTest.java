package dev.apsis.jobs.request;

import static dev.apsis.jobs.request.Requests.LOW;
import static dev.apsis.jobs.request.Requests.READER;
import static dev.apsis.jobs.request.Requests.VECTORS;
import static dev.apsis.jobs.request.Requests.bytes;
import static dev.apsis.jobs.request.Requests.pointers;
import static dev.apsis.jobs.request.Requests.refusal;
import static dev.apsis.jobs.request.Requests.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.uncertainty.Covariance;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An initial covariance, and the Monte Carlo batches that are drawn from it. */
class UncertaintyRequestTest {
    private static final String SIGMAS = "'sigmas': [1, 2, 3, 0.001, 0.002, 0.003]";

    private static String request(String covariance, String rest) {
        return "{'initialState': {'epoch': '2024-03-01', " + VECTORS + ", 'covariance': {" + covariance + "}}, " + rest
                + "}";
    }

    private static Covariance covariance(String state) {
        return Objects.requireNonNull(Requests.from(state).covariance());
    }

    private static List<BatchEntry> draw(String request, int samples, long seed) {
        return READER.batch(
                        bytes("{'request': " + request + ", 'samples': " + samples + ", 'seed': " + seed + "}"), false)
                .entries();
    }

    /** The along-track axis of this orbit is (0, 0.8, 0.6), and the cross-track one (0, -0.6, 0.8). */
    @Test
    void rtnAxesAreThoseOfTheState() {
        Covariance inertial = covariance(VECTORS + ", 'covariance': {'frame': 'rtn', " + SIGMAS + "}");

        assertThat(inertial.get(1, 1)).isCloseTo(0.64 * 4 + 0.36 * 9, within(1e-12));
        assertThat(inertial.get(1, 2)).isCloseTo(0.48 * 4 - 0.48 * 9, within(1e-12));
        assertThat(inertial.get(0, 4)).isCloseTo(0, within(1e-18));
    }

    @Test
    void aTriangleIsReadByRowsInTheStatesUnits() {
        Covariance km = covariance("'units': 'm', 'position': [7e6, 0, 0], 'velocity': [0, 6000, 4500], 'covariance':"
                + " {'matrix': [100, 0, 100, 30, 0, 100, 0, 0, 0, 1, 0, 2, 0, 0, 1, 0, 0, 0, 0, 0, 1]}");

        assertThat(km.get(2, 0)).isCloseTo(30e-6, within(1e-18));
        assertThat(km.get(4, 1)).isCloseTo(2e-6, within(1e-18));
    }

    /** A point that is fixed to the Earth, and 1 km off in the equator's plane, is 7.292e-5 km/s off in space. */
    @Test
    void anEarthFixedCovarianceGainsTheEarthsRotation() {
        Covariance inertial =
                covariance("'frame': 'ITRF', " + VECTORS + ", 'covariance': {'sigmas': [1, 0, 0, 0, 0, 0]}");

        assertThat(Math.sqrt(inertial.get(3, 3) + inertial.get(4, 4) + inertial.get(5, 5)))
                .isCloseTo(7.292115e-5, within(1e-10));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'frame': 'GCRF'                                                              | /matrix
            'sigmas': [1, 1, 1]                                                          | /sigmas
            'sigmas': [1, 1, -1, 1, 1, 1]                                                | /sigmas/2
            'sigmas': [1, 1, 1, 1, 1, 1], 'frame': 'VNB'                                 | /frame
            'matrix': [[1, 0], [0, 1]]                                                   | /matrix
            'matrix': [1, 2, 1, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1]    | /matrix
            """)
    void whatIsNoCovarianceIsRefused(String covariance, String pointer) {
        assertThat(pointers(refusal(() -> READER.propagation(tree(request(covariance, "'duration': 60"))))))
                .containsExactly("/initialState/covariance" + pointer);
    }

    @Test
    void aSeedFixesTheSamplesAndMoreSamplesOnlyAddToThem() {
        String request = request(SIGMAS, "'duration': 60");

        assertThat(draw(request, 5, 7)).startsWith(draw(request, 3, 7).toArray(BatchEntry[]::new));
        assertThat(draw(request, 3, 8)).doesNotContainAnyElementsOf(draw(request, 3, 7));
        assertThat(draw(request, 3, Long.MAX_VALUE)).doesNotContainAnyElementsOf(draw(request, 3, Long.MAX_VALUE - 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.5", "9223372036854775808", "1e18", "'7'"})
    void aSeedThatWouldBeRoundedIsRefused(String seed) {
        String batch = "{'request': " + request(SIGMAS, "'duration': 60") + ", 'samples': 1, 'seed': " + seed + "}";

        assertThat(pointers(refusal(() -> READER.batch(bytes(batch), false)))).containsExactly("/seed");
    }

    /** The mean of n samples is good to sigma / sqrt(n), and their sigma to 1 / sqrt(2 n) of itself; four times that is allowed. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "'frame': 'TEME', 'position': [7000, 0, 0], 'velocity': [0, 6, 4.5]",
                "'center': 'ssb', 'frame': 'ECLIPJ2000', 'position': [3e8, 0, 0], 'velocity': [0, 20, 1]"
            })
    void samplesScatterAboutTheStateAsItsCovarianceSays(String state) {
        String request = "{'initialState': {'epoch': '2024-03-01', " + state + ", 'covariance': {" + SIGMAS + "}},"
                + " 'duration': 60, 'forces': {}}";
        double[] z = draw(request, 400, 1).stream()
                .map(entry -> READER.propagation(tree(entry.echo())).scenario())
                .mapToDouble(sample -> sample.presentation()
                        .state(0, sample.problem().initial())
                        .at("/position/2")
                        .doubleValue())
                .toArray();

        assertThat(Arrays.stream(z).average().orElseThrow()).isCloseTo(0, within(0.6));
        assertThat(Math.sqrt(Arrays.stream(z).map(x -> x * x).average().orElseThrow()))
                .isCloseTo(3, within(0.43));
    }

    @Test
    void aSampleKeepsOnlyItsEndsUnlessRowsAreAskedFor() {
        Scenario plain = READER.propagation(tree(
                        draw(request(SIGMAS, "'duration': 600"), 1, 0).get(0).echo()))
                .scenario();
        String withRows = request(SIGMAS, "'duration': 600, 'output': {'step': 60}");

        assertThat(plain.times().count()).isEqualTo(2);
        assertThat(plain.covariance()).isNull();
        assertThat(READER.propagation(tree(draw(withRows, 1, 0).get(0).echo()))
                        .scenario()
                        .times()
                        .count())
                .isEqualTo(11);
    }

    @Test
    void theSamplesOfATleKeepItsDragAndItsName() {
        String request = "{'initialState': {'tle': '" + PlausibleForcesTest.VANGUARD + "', 'covariance': {" + SIGMAS
                + "}}," + " 'duration': 60, 'forces': {'drag': {'fromTle': true}}}";
        Scenario sample =
                READER.propagation(tree(draw(request, 2, 0).get(1).echo())).scenario();

        assertThat(sample.name()).isEqualTo("VANGUARD 1 #2");
        assertThat(sample.identity().objectId()).isEqualTo("1958-002B");
        assertThat(sample.problem().forces().drag())
                .isEqualTo(READER.propagation(tree(request))
                        .scenario()
                        .problem()
                        .forces()
                        .drag());
    }

    @Test
    void aBatchThatCannotBeDrawnWholeIsRefused() {
        String underground = request("'sigmas': [900, 0, 0, 0, 0, 0]", "'duration': 60");

        assertThat(pointers(refusal(() -> draw("{" + LOW + ", 'duration': 60}", 0, 0))))
                .containsExactly("/samples", "/request/initialState/covariance");
        assertThat(refusal(() -> draw(underground, 100, 0))).hasMessageContaining("below the stop altitude");
        assertThat(refusal(() -> draw(request(SIGMAS, "'duration': 60"), 50_001, 0))
                        .status())
                .isEqualTo(413);
    }
}
