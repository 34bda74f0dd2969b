package dev.apsis.jobs.request;

import static dev.apsis.jobs.request.Requests.LOW;
import static dev.apsis.jobs.request.Requests.READER;
import static dev.apsis.jobs.request.Requests.VECTORS;
import static dev.apsis.jobs.request.Requests.lowOrbit;
import static dev.apsis.jobs.request.Requests.pointers;
import static dev.apsis.jobs.request.Requests.propagation;
import static dev.apsis.jobs.request.Requests.refusal;
import static dev.apsis.jobs.request.Requests.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.environment.PhysicalData;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spans that do not begin at the state's epoch. */
class StartEpochTest {
    private static final RequestReader AT_NOON = new RequestReader(
            PhysicalData.bundled(),
            RequestLimits.DEFAULT,
            Clock.fixed(Instant.parse("2024-03-01T12:00:00.250999Z"), ZoneOffset.UTC));

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'startEpoch': '2024-03-01T01:00', 'duration': 130, 'output': {'step': 60}              | 3600 3660 3720 3730
            'startEpoch': '2024-02-29T23:59', 'duration': 120, 'output': {'step': 60}              | -60 0 60
            'startEpoch': '2024-03-01T00:01', 'endEpoch': '2024-02-29T23:59', 'output': {'step': 80} | 60 -20 -60
            'startEpoch': '2024-03-01T01:00', 'duration': 0                                        | 3600
            'output': {'epochs': ['2024-03-01T02:00', '2024-02-29T23:00', '2024-03-01T01:00']}     | -3600 3600 7200
            'output': {'epochs': ['2024-02-29T23:00', '2024-02-29T22:00']}                         | -7200 -3600
            'output': {'epochs': ['2024-03-01T02:00']}                                             | 7200
            'startEpoch': '2024-03-01T03:00', 'output': {'epochs': ['2024-03-01T01:00', '2024-03-01T02:00']} | 10800 7200 3600
            """)
    void theRowsAreCountedFromTheStatesEpoch(String span, String expected) {
        Scenario scenario = propagation(LOW + ", " + span).scenario();
        double[] seconds = Arrays.stream(expected.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();

        assertThat(LongStream.range(0, scenario.times().count())
                        .mapToDouble(scenario.times()::at)
                        .toArray())
                .containsExactly(seconds);
        assertThat(scenario.mission().start()).isEqualTo(seconds[0]);
        assertThat(scenario.problem().duration()).isEqualTo(seconds[seconds.length - 1]);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'startEpoch': 'tonight', 'duration': 60                                               | /startEpoch
            'startEpoch': '2024-03-02'                                                            | /duration
            'output': {'epochs': []}                                                              | /duration
            'output': {'epochs': ['soon']}                                                        | /output/epochs/0
            'startEpoch': '2024-03-02', 'duration': 60, 'output': {'epochs': ['2024-03-01']}      | /output/epochs/0
            'startEpoch': '1700-01-01', 'endEpoch': '2024-03-02'                                  | /startEpoch
            'output': {'epochs': ['2400-01-01']}                                                  | /output/epochs
            """)
    void aSpanThatCannotBeFollowedIsRefusedAtItsCause(String span, String pointer) {
        assertThat(pointers(refusal(() -> propagation(LOW + ", " + span)))).containsExactly(pointer);
    }

    /** TAI was 37 s ahead of UTC. */
    @Test
    void nowIsStoredAsAnEpochInTheJobsTimeScale() {
        PropagationRequest request =
                AT_NOON.propagation(tree("{'initialState': {'epoch': '2024-03-01', 'timeScale': 'TAI', " + VECTORS
                        + "}, 'startEpoch': 'NOW', 'duration': 60}"));

        assertThat(tree(request.echo()).get("startEpoch").asString()).isEqualTo("2024-03-01T12:00:37.250000000");
        assertThat(READER.propagation(tree(request.echo())).scenario().mission().start())
                .isEqualTo(request.scenario().mission().start())
                .isEqualTo(43_237.25);
    }

    /** In TT this quarter of a year is 1.6 ms shorter. */
    @Test
    void secondsAboutTheSunAreThoseOfTdb() {
        Scenario scenario = propagation("'initialState': {'epoch': '2020-01-01', 'timeScale': 'TDB', 'center': 'sun',"
                        + " 'units': 'au', 'position': [2.5, 0, 0], 'velocity': [0, 0.0105, 0.002]},"
                        + " 'endEpoch': '2020-04-01'")
                .scenario();

        assertThat(scenario.problem().duration()).isCloseTo(91 * 86_400.0, within(1e-8));
    }

    @Test
    void aStoredRequestRemembersWhoChoseItsStep() {
        String chosen = lowOrbit("'name': 'a'").echo();
        String given = lowOrbit("'output': {'step': 120}").echo();

        assertThat(READER.propagation(tree(chosen)).scenario().defaultStep()).isTrue();
        assertThat(READER.propagation(tree(given)).scenario().defaultStep()).isFalse();
        assertThat(READER.propagation(tree(chosen.replace("\"step\":120", "\"step\":600")))
                        .scenario()
                        .defaultStep())
                .isFalse();
    }
}
