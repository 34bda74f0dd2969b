package dev.apsis.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.testing.Api;
import dev.apsis.testing.TestService;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Every example runs as it stands, and shows what it is there to show. */
class ExamplesTest {
    private static final Path FOLDER = Path.of("examples");
    private static final Map<String, JsonNode> FINISHED = new HashMap<>();

    private final Api api = TestService.shared().api();

    private static Stream<String> examples(String pattern) {
        return Stream.of(FOLDER.toFile().listFiles())
                .map(File::getName)
                .filter(name -> name.matches(pattern + "\\.json"))
                .map(name -> name.replace(".json", ""))
                .sorted();
    }

    static Stream<String> propagations() {
        return examples("(?!compar|batch|lifetime|earth-sgp4).*");
    }

    static Stream<String> comparisons() {
        return examples("compar.*");
    }

    static Stream<String> batches() {
        return examples("batch.*");
    }

    private static JsonNode request(String name) {
        return JsonMapper.shared().readTree(FOLDER.resolve(name + ".json"));
    }

    private JsonNode job(String name) {
        String route =
                name.startsWith("compar") ? "comparisons" : name.startsWith("lifetime") ? "lifetimes" : "propagations";
        return FINISHED.computeIfAbsent(name, key -> api.finish(route, request(name)));
    }

    private JsonNode resultOf(String name, String part) {
        return api.get("jobs/" + job(name).get("id").asString() + "/" + part)
                .expect(200)
                .json();
    }

    private Map<String, Double> column(String comparison, String field) {
        return resultOf(comparison, "report")
                .get("runs")
                .valueStream()
                .collect(Collectors.toMap(
                        run -> run.get("label").asString(),
                        run -> run.get(field).doubleValue()));
    }

    @ParameterizedTest
    @MethodSource("propagations")
    void aPropagationMeetsItsAccuracy(String name) {
        JsonNode job = job(name);

        assertThat(job.at("/result/accuracy/met").booleanValue()).as("%s", job).isTrue();
        assertThat(job.get("warnings").findValuesAsString("code"))
                .doesNotContain("suspicious-units", "suspicious-gravity", "input-ignored", "maneuver-not-reached");
    }

    @ParameterizedTest
    @MethodSource("comparisons")
    void everyRunOfAComparisonApplies(String name) {
        assertThat(resultOf(name, "report").get("runs").findValuesAsString("status"))
                .containsOnly("ok");
    }

    @ParameterizedTest
    @MethodSource("batches")
    void everyJobOfABatchSucceeds(String name) {
        JsonNode batch = api.post("batches?wait=60", request(name)).expect(202).json();

        assertThat(batch.at("/counts/succeeded").intValue())
                .isEqualTo(request(name)
                        .path("samples")
                        .asInt(request(name).path("requests").size()));
    }

    @ParameterizedTest
    @CsvSource({"satellites.tle, satellites-settings, 4, ISS (ZARYA)", "comets.txt, comets-settings, 5, 1P/Halley"})
    void aFileBecomesABatchAndThenATableOfFinalStates(String file, String settings, int states, String first)
            throws IOException {
        String id = api.upload(
                        "batches?wait=60",
                        Files.readAllBytes(FOLDER.resolve("files").resolve(file)),
                        request("files/" + settings))
                .expect(202)
                .id();

        List<String> rows = api.get("batches/" + id + "/final-states?format=csv")
                .expect(200)
                .text()
                .lines()
                .skip(1)
                .toList();

        assertThat(rows).hasSize(states).allMatch(row -> row.contains(",succeeded,end,") && row.endsWith(",true,"));
        assertThat(rows.get(0)).contains(first);
    }

    @Test
    void theLifetimeEndsInReentry() {
        assertThat(job("earth-lifetime").at("/result/termination").asString()).isEqualTo("altitude");
    }

    @Test
    void theCubeSatComesDownWithinFiveYears() {
        assertThat(job("lifetime-cubesat").at("/result/latest/days").doubleValue())
                .isBetween(30.0, 5 * 365.25);
    }

    @Test
    void theStationPassesOverMunichThatNight() {
        assertThat(job("earth-passes").at("/result/events/culmination").intValue())
                .isBetween(2, 6);
    }

    /** The station makes 15.7 revolutions a day. */
    @Test
    void sgp4FindsTheNodeOfEachRevolution() {
        assertThat(job("earth-sgp4").at("/result/events/ascending-node").intValue())
                .isBetween(15, 16);
    }

    /** The Sun stays within the Earth's 8.7 degrees of the equator for 44 days. */
    @Test
    void theEclipseSeasonLastsSixWeeks() {
        assertThat(job("earth-eclipse-season").at("/result/events/umbra-entry").intValue())
                .isBetween(42, 46);
    }

    @Test
    void theAsteroidPassesInsideTheMoonsOrbit() {
        assertThat(resultOf("sun-asteroid-approach", "events").findValues("distanceKm"))
                .anyMatch(distance -> distance.doubleValue() < 384_400);
        assertThat(job("sun-asteroid-approach").at("/result/termination").asString())
                .isEqualTo("end");
    }

    @Test
    void theTransferEndsNearTheGeostationaryOrbit() {
        JsonNode last = elements("earth-transfer");

        assertThat(last.get("semiMajorAxis").doubleValue()).isCloseTo(42_164, within(300.0));
        assertThat(last.get("eccentricity").doubleValue()).isLessThan(0.01);
        assertThat(last.get("inclinationDeg").doubleValue()).isLessThan(0.5);
    }

    /** By Edelbaum's formula, the circular speed falls by the delta-v of a slow spiral. */
    @Test
    void theSpiralRisesAsItsDeltaVSays() {
        double speed = Math.sqrt(398_600.44 / 6978.137)
                - job("earth-spiral").at("/result/totalDeltaVMS").doubleValue() / 1000;

        assertThat(elements("earth-spiral").get("semiMajorAxis").doubleValue())
                .isCloseTo(398_600.44 / (speed * speed), within(20.0));
    }

    @Test
    void theCovarianceGrowsMostAlongTheTrack() {
        JsonNode rows = resultOf("earth-covariance", "covariance").get("rows");
        JsonNode last = rows.get(rows.size() - 1);

        assertThat(last.get("sigmaAlongTrackM").doubleValue())
                .isGreaterThan(10 * last.get("sigmaRadialM").doubleValue());
    }

    /** The osculating elements of an example's last row. */
    private JsonNode elements(String name) {
        JsonNode rows = resultOf(name, "ephemeris?representation=keplerian").get("states");
        return rows.get(rows.size() - 1).findParent("semiMajorAxis");
    }

    @Test
    void theFirstOrderJobServesItsSeries() {
        assertThat(resultOf("sun-first-order-series", "series").get("frame").asString())
                .isEqualTo("ICRF");
    }

    @Test
    void cylindricalCoordinatesOnTheOrbitNormalReachACentimetreInStepsThatCartesianOnesDoNot() {
        Map<String, Double> errors = column("compare-cylindrical", "finalErrorM");

        assertThat(errors.get("axis-orbit-normal")).isLessThan(0.01);
        assertThat(errors.get("cartesian")).isGreaterThan(1);
    }

    @Test
    void ksElementsBeatCartesianCoordinatesAtTheSameNumberOfSteps() {
        Map<String, Double> errors = column("compare-ks", "maxErrorM");

        assertThat(errors.get("ks-paper")).isLessThan(errors.get("cartesian-same-steps") / 1000);
    }

    @Test
    void stridesSaveEvaluationsAndAHigherOrderBringsBackTheAccuracy() {
        Map<String, Double> evaluations = column("compare-multirevolution", "evaluations");
        Map<String, Double> errors = column("compare-multirevolution", "finalErrorM");

        assertThat(evaluations.get("predictor-n5-k4")).isLessThan(evaluations.get("direct"));
        assertThat(errors.get("predictor-n5-k4")).isLessThan(errors.get("predictor-n5-k2") / 10);
    }

    @Test
    void picardIterationRemovesTheErrorOfTheFirstOrderSeries() {
        Map<String, Double> errors = column("compare-chebyshev", "maxErrorM");

        assertThat(errors.get("picard-from-series")).isLessThan(1000).isLessThan(errors.get("first-order") / 1000);
    }
}
