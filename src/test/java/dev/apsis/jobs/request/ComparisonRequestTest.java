package dev.apsis.jobs.request;

import static dev.apsis.jobs.request.Requests.LOW;
import static dev.apsis.jobs.request.Requests.READER;
import static dev.apsis.jobs.request.Requests.bytes;
import static dev.apsis.jobs.request.Requests.codes;
import static dev.apsis.jobs.request.Requests.pointers;
import static dev.apsis.jobs.request.Requests.refusal;
import static dev.apsis.jobs.request.Requests.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.comparison.Reference;
import dev.apsis.engine.comparison.Variant;
import dev.apsis.engine.orbit.State;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonRequestTest {
    private static final String ROW = "'position': [7000000, 0, 0], 'velocity': [0, 6000, 4500]";

    private static ComparisonRequest comparison(String fields) {
        ComparisonRequest first = READER.comparison(tree("{" + LOW + ", 'duration': 3600, " + fields + "}"));
        ComparisonRequest again = READER.comparison(tree(first.echo()));
        assertThat(again).usingRecursiveComparison().ignoringFields("scenario").isEqualTo(first);
        return first;
    }

    @Test
    void byDefaultAllFiveMethodsMeetTheTightestRun() {
        ComparisonRequest request = comparison("'name': 'all'");

        assertThat(request.runs())
                .extracting(Variant::label)
                .containsExactlyInAnyOrder("cowell", "ks", "cylindrical", "multirevolution", "chebyshev");
        assertThat(request.reference()).isEqualTo(new Reference.Tightest());
    }

    @Test
    void eachMethodIsRepeatedAtEachAccuracyUnderItsOwnLabel() {
        ComparisonRequest request = comparison(
                "'accuraciesM': [100, 0.01], 'methods': ['KS', 'cowell',"
                        + " {'method': 'cowell', 'options': {'integrator': 'rk4', 'steps': 50}}, {'label': 'mine', 'method': 'auto'}]");

        assertThat(request.runs())
                .extracting(Variant::label)
                .containsExactly(
                        "ks@100m",
                        "ks@0.01m",
                        "cowell@100m",
                        "cowell@0.01m",
                        "cowell-rk4-steps50@100m",
                        "cowell-rk4-steps50@0.01m",
                        "mine@100m",
                        "mine@0.01m");
        assertThat(request.runs().get(1).accuracyM()).isEqualTo(0.01);
    }

    @Test
    void runsAreTakenToTheirLimitAndNoFurther() {
        String sixteen = "'accuraciesM': [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16]";
        assertThat(comparison(sixteen + ", 'methods': ['ks', 'cowell', 'auto', 'cylindrical']")
                        .runs())
                .hasSize(64);
        assertThat(refusal(() -> comparison(sixteen)).status()).isEqualTo(413);
    }

    @Test
    void aJobIsNamedByItsId() {
        UUID id = new UUID(1, 2);
        assertThat(comparison("'reference': {'job': '" + id + "'}").referenceJob())
                .isEqualTo(id);
    }

    /** TAI was 37 s ahead of UTC. */
    @Test
    void givenStatesAreReadInTheirOwnScaleAndUnitsSortedAndCutToTheSpan() {
        ComparisonRequest request = comparison("'reference': {'timeScale': 'TAI', 'units': 'm', 'states': ["
                + "{'epoch': '2024-03-01T00:10:37', 'seconds': 5, " + ROW + "}, {'seconds': 60, " + ROW + "},"
                + "{'epoch': '2024-03-01T00:00:00', " + ROW + "}]}");

        State state = State.of(new double[] {7000, 0, 0, 0, 6, 4.5});
        assertThat(((Reference.Given) request.reference()).samples())
                .containsExactly(new Reference.Sample(60, state), new Reference.Sample(600, state));
        assertThat(codes(request.scenario().warnings())).containsExactly("input-ignored");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'method': 'ks'                                                      | /method
            'methods': []                                                       | /methods
            'methods': ['ks', 'euler']                                          | /methods/1
            'methods': ['ks', 'ks']                                             | /methods/1
            'methods': [7]                                                      | /methods/0
            'methods': [{'label': 'a'}]                                         | /methods/0/method
            'methods': [{'method': 'ks', 'options': {'stepDeg': -1}}]           | /methods/0/options/stepDeg
            'accuraciesM': [1, 1.0]                                             | /accuraciesM/1
            'accuraciesM': [1, 1e999]                                           | /accuraciesM/1
            'reference': {'job': '42'}                                          | /reference/job
            'reference': {'frame': 'GCRF'}                                      | /reference/frame
            'reference': {'states': [{'seconds': 1, 'position': [1, 2, 3]}]}    | /reference/states/0/velocity
            'reference': {'states': [{'seconds': -1, ROW}]}                     | /reference/states
            'reference': {'center': 'sun', 'states': [{'seconds': 1, ROW}]}     | /reference/center
            """)
    void aBadMethodOrReferenceIsRefusedAtItsPlace(String fields, String pointer) {
        assertThat(pointers(refusal(() -> comparison(fields.replace("ROW", ROW)))))
                .containsExactly(pointer);
    }

    @Test
    void anEphemerisFileGivesTheReferenceAndWhatTheSettingsLeaveOut() {
        String file = "epoch_tai,x_m,y_m,z_m,vx_m_s,vy_m_s,vz_m_s\n"
                + "2024-03-01T00:00:00,7000000,0,0,0,6000,4500\n"
                + "2024-03-01T00:00:10,6999593,59999,44999,-81,6000,4500\n";
        ComparisonRequest uploaded = READER.comparison(tree("{}"), bytes(file));
        ComparisonRequest stored = READER.comparison(tree(uploaded.echo()));

        assertThat(stored.scenario().problem().duration()).isEqualTo(10);
        assertThat(stored.scenario().problem().initial().position().x()).isEqualTo(7000);
        assertThat(((Reference.Given) stored.reference())
                        .samples()
                        .get(1)
                        .state()
                        .position()
                        .y())
                .isEqualTo(59.999);
        assertThat(READER.comparison(tree("{'reference': {'file': '" + file.replace("\n", "\\n") + "'}}"))
                        .echo())
                .isEqualTo(uploaded.echo());
        assertThat(pointers(refusal(() -> READER.comparison(tree("{}"), bytes("no ephemeris")))))
                .containsExactly("/file");
    }
}
