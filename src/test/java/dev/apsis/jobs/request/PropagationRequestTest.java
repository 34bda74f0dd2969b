package dev.apsis.jobs.request;

import static dev.apsis.jobs.request.Requests.ISS;
import static dev.apsis.jobs.request.Requests.LOW;
import static dev.apsis.jobs.request.Requests.READER;
import static dev.apsis.jobs.request.Requests.VECTORS;
import static dev.apsis.jobs.request.Requests.codes;
import static dev.apsis.jobs.request.Requests.lowOrbit;
import static dev.apsis.jobs.request.Requests.pointers;
import static dev.apsis.jobs.request.Requests.propagation;
import static dev.apsis.jobs.request.Requests.refusal;
import static dev.apsis.jobs.request.Requests.tree;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.cases.Case;
import dev.apsis.cases.Cases;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

class PropagationRequestTest {
    private static final String COMET = "'initialState': {'epoch': '2024-03-01', 'timeScale': 'TDB', 'center': 'sun',"
            + " 'units': 'au', 'position': [2, 0, 0], 'velocity': [0, 0.01, 0]}";

    @Test
    void theEchoOfTheLeastRequestHasEveryDefault() {
        assertThat(tree(propagation(LOW + ", 'duration': 'P1D'").echo())).isEqualTo(tree("""
                {'initialState': {'epoch': '2024-03-01', 'timeScale': 'UTC', 'center': 'earth', 'frame': 'GCRF',
                                  'units': 'km', 'position': [7000, 0, 0], 'velocity': [0, 6, 4.5]},
                 'duration': 'P1D', 'method': 'auto', 'options': {}, 'accuracyM': 1, 'verify': true,
                 'forces': {'gravity': {'model': 'egm96', 'degree': 8, 'order': 8}, 'thirdBodies': ['sun', 'moon'],
                            'relativity': false, 'solidTides': false},
                 'stopAltitudeKm': 0, 'output': {'step': 120, 'defaultStep': true, 'frame': 'GCRF', 'units': 'km',
                                                 'transitionMatrix': false}}"""));
    }

    @Test
    void aboutTheSunTheDefaultsAreThePlanetsTheMoonRelativityAndAKilometre() {
        PropagationRequest request = propagation(COMET + ", 'duration': 'P100D'");
        Forces forces = request.run().problem().forces();

        assertThat(forces.thirdBodies()).hasSize(9).contains(Body.EARTH, Body.MOON, Body.MERCURY, Body.NEPTUNE);
        assertThat(forces.relativity()).isTrue();
        assertThat(request.run().accuracyM()).isEqualTo(1000);
    }

    @Test
    void givenForcesHoldOnlyWhatIsNamedAndDragRaisesTheStopAltitude() {
        assertThat(lowOrbit("'forces': {}").run().problem().forces())
                .isEqualTo(Forces.of(new Gravity.PointMass(398_600.4415)));
        PropagationRequest dragged = lowOrbit("'forces': {'drag': {'areaToMassM2Kg': 0.01}}");
        assertThat(dragged.run().problem().stopAltitudeKm()).isEqualTo(100);
        assertThat(codes(dragged.scenario().warnings())).isEmpty();
    }

    @Test
    void namesOfValuesIgnoreCaseAndAreEchoedInTheirOwn() {
        PropagationRequest request = lowOrbit(
                "'method': 'COWELL', 'options': {'integrator': 'RK4', 'steps': 1e3}, 'output': {'frame': 'j2000'}");

        assertThat(request.run().options().values()).isEqualTo(Map.of("integrator", "rk4", "steps", 1000));
        assertThat(request.echo()).contains("\"cowell\"", "\"rk4\"", "\"EME2000\"");
    }

    @Test
    void everyBadFieldIsNamedAtOnce() {
        RequestException refusal = refusal(() -> propagation("""
                'initialState': {'epoch': 'yesterday', 'position': [7000, 0], 'velocity': [0, 7, 0], 'a/b~': 1},
                'duration': 'P1M', 'method': 'euler', 'accuracyM': 0, 'verify': 'yes', 'name': 7,
                'forces': {'gravity': {'model': 'egm96', 'degree': 9000}, 'thirdBodies': ['sun', 'vulcan'], 'srp': {}},
                'output': {'units': 'miles'}"""));

        assertThat(refusal.status()).isEqualTo(422);
        assertThat(pointers(refusal))
                .containsExactlyInAnyOrder(
                        "/initialState/epoch",
                        "/initialState/position",
                        "/initialState/a~1b~0",
                        "/duration",
                        "/method",
                        "/accuracyM",
                        "/verify",
                        "/name",
                        "/forces/gravity/degree",
                        "/forces/thirdBodies/1",
                        "/forces/srp/areaToMassM2Kg",
                        "/output/units");
    }

    @Test
    void anEmptyRequestIsToldOfItsTwoRequiredFields() {
        assertThat(pointers(refusal(() -> propagation("")))).containsExactly("/initialState", "/duration");
    }

    @ParameterizedTest
    @CsvSource({
        "accuracy, accuracyM",
        "Method, method",
        "end_epoch, endEpoch",
        "ouput, output",
        "stopAltitude, stopAltitudeKm"
    })
    void anUnknownFieldIsToldTheNearestKnownOne(String given, String meant) {
        assertThat(refusal(() -> lowOrbit("'" + given + "': 1"))).hasMessageEndingWith('"' + meant + "\".");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'endEpoch': '2024-03-02'                                            | /endEpoch | only one of
            'options': {'integrator': 'rk4'}                                    | /options | takes no options
            'method': 'ks', 'options': {'stepS': 60}                            | /options/stepS | stepDeg
            'method': 'cowell', 'options': {'steps': 2.5}                       | /options/steps | whole number
            'method': 'cowell', 'options': {'steps': 10, 'stepS': 60}           | /options | stepS
            'forces': {'gravity': {'degree': 4}}                                | /forces/gravity/degree | egm96
            'forces': {'gravity': {'model': 'egm96', 'degree': 70}}             | /forces/gravity/degree | data update
            'forces': {'gravity': {'model': 'egm96', 'degree': 4, 'order': 5}}  | /forces/gravity/order | the degree, 4
            'forces': {'gravity': {'model': 'jgm3'}}                            | /forces/gravity/model | point-mass, zonal or egm96
            'forces': {'gravity': {'model': 'zonal'}}                           | /forces/gravity/j | Is required
            'forces': {'thirdBodies': ['earth-moon']}                           | /forces/thirdBodies/0 | central body twice
            'forces': {'thirdBodies': ['sun', 'Sun']}                           | /forces/thirdBodies/1 | named twice
            'forces': {'outgassing': {'a1': 1e-9}}                              | /forces/outgassing | about the Sun
            'forces': {'drag': {'areaToMassM2Kg': 1, 'scaleHeightKm': 60}}      | /forces/drag/scaleHeightKm | exponential
            'forces': []                                                        | /forces | Must be an object
            'stopAltitudeKm': 700                                               | /initialState/position | below the stop altitude
            'name': 'a\\u0000b'                                                 | /name | NUL
            'name': '\\ud800'                                                   | /name | surrogate
            """)
    void whatCanBeKnownAtSubmissionIsRefusedThen(String fields, String pointer, String words) {
        RequestException refusal = refusal(() -> lowOrbit(fields));

        assertThat(pointers(refusal)).containsExactly(pointer);
        assertThat(refusal).hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'duration': 'P30000D'                                               | /duration
            'duration': 1, 'forces': {'thirdBodies': ['earth-moon', 'moon']}    | /forces/thirdBodies/1
            'duration': 1, 'forces': {'gravity': {'model': 'egm96'}}            | /forces/gravity/model
            'duration': 1, 'forces': {'drag': {'areaToMassM2Kg': 1}}            | /forces/drag
            'duration': 1, 'stopAltitudeKm': 100                                | /stopAltitudeKm
            'duration': 1, 'output': {'frame': 'ITRF'}                          | /output/frame
            """)
    void whatHasNoMeaningAboutTheSunIsRefused(String fields, String pointer) {
        assertThat(pointers(refusal(() -> propagation(COMET + ", " + fields)))).containsExactly(pointer);
    }

    @Test
    void aMethodThatDoesNotApplyIsRefusedNamingThoseThatDo() {
        RequestException refusal =
                refusal(() -> propagation(LOW.replace("4.5", "14.5") + ", 'duration': 60, 'method': 'ks'"));

        assertThat(pointers(refusal)).containsExactly("/method");
        assertThat(refusal).hasMessageContainingAll("cowell", "cylindrical");
    }

    @Test
    void constantsThatLookLikeSiUnitsGetAWarning() {
        assertThat(codes(lowOrbit("'forces': {'gravity': {'model': 'zonal', 'radiusKm': 6378137, 'j': [1e-3]}}")
                        .scenario()
                        .warnings()))
                .containsExactly("suspicious-units");
    }

    private static List<JsonNode> variedRequests() {
        List<JsonNode> requests = new ArrayList<>();
        Cases.all().stream()
                .filter(each -> !each.json().has("needs"))
                .map(Case::request)
                .forEach(requests::add);
        requests.add(tree("{" + COMET + ", 'endEpoch': 'JD 2460000.123456789', 'forces': {'outgassing': {'a2': 1e-10},"
                + " 'srp': {'areaToMassM2Kg': 1}}, 'output': {'epochs': ['2023-06-01']}}"));
        requests.add(tree("{'initialState': {'timeScale': 'TDB', 'tle': '" + ISS.replace("\n", "\\n")
                + "'}, 'duration': '-PT0.1H', 'method': 'cowell', 'options': {'integrator': 'rk4', 'stepS': 0.1}}"));
        requests.add(
                tree(
                        "{'initialState': {'epoch': '2016-12-31T23:59:60.25', 'frame': 'ITRF', "
                                + VECTORS.replace(", 0, 0]", ", -0.0, 2e-23]")
                                + "}, 'duration': 0.7, 'forces': {'drag': {'model':"
                                + " 'exponential', 'areaToMassM2Kg': 1, 'densityKgM3': 1e-12, 'altitudeKm': 400, 'scaleHeightKm': 60}}}"));
        return requests;
    }

    private static void assertEchoResolvesAlike(PropagationRequest first) {
        PropagationRequest again = READER.propagation(READER.parse(first.echo().getBytes(UTF_8)));

        assertThat(again.echo()).isEqualTo(first.echo());
        assertThat(bits(again)).isEqualTo(bits(first));
    }

    /** Records compare their doubles by bits. */
    private static List<Object> bits(PropagationRequest request) {
        Scenario scenario = request.scenario();
        return List.of(
                scenario.problem().initial(),
                scenario.problem().duration(),
                scenario.problem().forces(),
                scenario.problem().stopAltitudeKm(),
                scenario.times(),
                scenario.presentation(),
                scenario.warnings(),
                request.run().options(),
                request.run().accuracyM());
    }

    @Test
    void anEchoResolvesToTheSameBitsAndTheSameEcho() {
        variedRequests().forEach(request -> assertEchoResolvesAlike(READER.propagation(request)));
    }

    @Test
    void aRequestWithAnyValueReplacedIsResolvedOrRefusedAndNothingElse() {
        List<JsonNode> requests = variedRequests().stream()
                .map(request -> tree(READER.propagation(request).echo()))
                .toList();
        JsonNode odd = tree("{'v': [null, true, 0, -0.0, 1, -1, 1e-320, 1e-30, 1e29, -1e29, 1e999, 2147483648, 180, '',"
                        + " 'sun', 'm', 'au', 'ks', 'chebyshev', 'multirevolution', 'ITRF', 'TEME', 'zonal', '0001-01-01',"
                        + " '9999-12-31T23:59:59', 'P99999999999999999999D', [], [0, 0, 0], [null], {}, {'a': 1}]}")
                .get("v");
        Random random = new Random(2);
        int accepted = 0;
        for (int round = 0; round < 3000; round++) {
            ObjectNode request =
                    (ObjectNode) requests.get(random.nextInt(requests.size())).deepCopy();
            for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                replaceOneValue(request, odd.get(random.nextInt(odd.size())).deepCopy(), random);
            }
            PropagationRequest resolved;
            try {
                resolved = READER.propagation(request);
            } catch (RequestException refusal) {
                assertThat(refusal.errors()).isNotEmpty();
                continue;
            } catch (RuntimeException e) {
                throw new AssertionError(request.toString(), e);
            }
            assertThat(resolved.run().problem().initial().position().norm()).isFinite();
            assertEchoResolvesAlike(resolved);
            accepted++;
        }
        assertThat(accepted).isBetween(100, 1500);
    }

    private static void replaceOneValue(JsonNode parent, JsonNode value, Random random) {
        int index = random.nextInt(parent.size());
        String key = parent.isObject() ? List.copyOf(parent.propertyNames()).get(index) : null;
        JsonNode child = key == null ? parent.get(index) : parent.get(key);
        if (!child.isEmpty() && random.nextInt(8) > 0) {
            replaceOneValue(child, value, random);
        } else if (parent instanceof ArrayNode array) {
            array.set(index, value);
        } else {
            ((ObjectNode) parent).set(key, value);
        }
    }
}
