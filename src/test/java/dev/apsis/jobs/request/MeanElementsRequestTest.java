package dev.apsis.jobs.request;

import static dev.apsis.jobs.request.Requests.READER;
import static dev.apsis.jobs.request.Requests.lowOrbit;
import static dev.apsis.jobs.request.Requests.pointers;
import static dev.apsis.jobs.request.Requests.propagation;
import static dev.apsis.jobs.request.Requests.refusal;
import static dev.apsis.jobs.request.Requests.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.orbit.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** States that are TLEs or OMMs, and the method sgp4. */
class MeanElementsRequestTest {
    private static final String TLE = "'tle': '" + PlausibleForcesTest.VANGUARD + "'";
    private static final String PRECISE = "'meanElements': {'epoch': '2000-06-27T18:50:19.733568', 'catalogNumber': 5,"
            + " 'meanMotionRevDay': 10.82419157, 'eccentricity': 0.1859667, 'inclinationDeg': 34.2682, 'raanDeg': 348.7242,"
            + " 'argPeriapsisDeg': 331.7664, 'meanAnomalyDeg': %s, 'bStar': 0.28098e-4}";

    private static PropagationRequest sgp4(String state, String more) {
        return propagation("'initialState': {" + state + "}, 'duration': 600, 'method': 'SGP4'" + more);
    }

    /** The state at the epoch is the first test case of Vallado and others, "Revisiting Spacetrack Report #3". */
    @Test
    void meanElementsGiveThePublishedState() {
        Scenario scenario = sgp4(PRECISE.formatted("19.3264"), ", 'output': {'frame': 'TEME'}")
                .scenario();
        JsonNode shown = scenario.presentation().state(0, scenario.problem().initial());

        assertThat(shown.get("position")
                        .valueStream()
                        .mapToDouble(JsonNode::doubleValue)
                        .toArray())
                .containsExactly(new double[] {7022.46529266, -1400.08296755, 0.03995155}, within(1e-5));
    }

    /** A hundred-thousandth of a degree is 1.8 m near this perigee. */
    @Test
    void digitsBeyondATlesColumnsSurviveStorage() {
        PropagationRequest stored = READER.propagation(
                tree(sgp4(TLE + ", " + PRECISE.formatted("19.32641"), "").echo()));
        Vec3 rounded = sgp4(TLE, "").scenario().problem().initial().position();

        assertThat(stored.scenario()
                        .problem()
                        .initial()
                        .position()
                        .minus(rounded)
                        .norm())
                .isBetween(0.0015, 0.002);
        assertThat(stored.scenario().identity()).isEqualTo(new Identity("VANGUARD 1", "1958-002B", 5));
        assertThat(stored.run().method()).isEqualTo("sgp4");
    }

    @Test
    void aTleThatContradictsTheMeanElementsIsRefused() {
        assertThat(pointers(refusal(() -> sgp4(TLE + ", " + PRECISE.formatted("20"), ""))))
                .containsExactly("/initialState/tle");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'forces': {}                                                           | /forces
            'accuracyM': 1                                                         | /accuracyM
            'options': {'stepS': 1}                                                | /options
            'maneuvers': [{'seconds': 1, 'frame': 'RTN', 'deltaVMS': [1, 0, 0]}]   | /maneuvers
            'output': {'transitionMatrix': true}                                   | /output/transitionMatrix
            """)
    void sgp4RefusesWhatItCannotObey(String field, String pointer) {
        assertThat(pointers(refusal(() -> sgp4(TLE, ", " + field)))).containsExactly(pointer);
    }

    @Test
    void aLateStartIsToldTheSetsAge() {
        assertThat(sgp4(TLE, ", 'startEpoch': '2000-07-27T18:50:00'").scenario().warnings())
                .anyMatch(warning -> warning.message().contains("30.0 days"));
    }

    @Test
    void sgp4NeedsMeanElements() {
        assertThat(pointers(refusal(() -> lowOrbit("'method': 'sgp4'")))).containsExactly("/method");
    }
}
