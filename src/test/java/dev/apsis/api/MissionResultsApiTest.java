package dev.apsis.api;

import static dev.apsis.api.Missions.API;
import static dev.apsis.api.Missions.PERIOD_S;
import static dev.apsis.api.Missions.column;
import static dev.apsis.api.Missions.download;
import static dev.apsis.api.Missions.ellipse;
import static dev.apsis.api.Missions.finishBatch;
import static dev.apsis.api.Missions.json;
import static dev.apsis.api.Missions.propagate;
import static dev.apsis.api.Missions.vector;
import static dev.apsis.api.Missions.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.orbit.Vec3;
import dev.apsis.jobs.Release;
import dev.apsis.testing.Api;
import dev.apsis.testing.Orbits;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Spans, manoeuvres, other centres, SGP4 and lifetimes, from the request to the download. */
class MissionResultsApiTest {
    private static final String DECAYING = """
            {"initialState": {"epoch": "2020-03-01T00:00:00", "position": [6628, 0, 0], "velocity": [0, 4.653, 6.204]},
             "forces": {"drag": {"cd": 2.2, "areaToMassM2Kg": 0.02, "spaceWeather": {"f107": 150, "ap": 15}}}}""";

    @ParameterizedTest
    @CsvSource({"100, 200", "-100, -200"})
    void twoImpulsesAtOneInstantActAsTheirSum(double seconds, double duration) {
        String impulse = "{\"seconds\": " + seconds + ", \"frame\": \"VNB\", \"deltaVMS\": [%s, 0, 0]}";
        JsonNode two = propagate(
                ellipse(duration, "\"maneuvers\": [" + impulse.formatted(30) + ", " + impulse.formatted(70) + "]"));
        JsonNode one = propagate(ellipse(duration, "\"maneuvers\": [" + impulse.formatted(100) + "]"));
        assertThat(column(two.at("/result/maneuvers"), "deltaVMS"))
                .containsExactly(new double[] {30, 70}, within(1e-9));
        assertThat(vector(two.at("/result/finalState/position")))
                .containsExactly(vector(one.at("/result/finalState/position")), within(2e-5));
        assertThat(download(two, "ephemeris?format=oem").expect(200).text().split("META_START", -1))
                .hasSize(3);
    }

    @Test
    void aSpanThatHoldsTheEpochHasRowsOnBothSides() {
        JsonNode job = propagate(Orbits.circle(3000, 500).put("startEpoch", "2024-02-29T23:43:20"));
        JsonNode states = json(job, "ephemeris").get("states");
        assertThat(column(states, "seconds")).containsExactly(-1000, -500, 0, 500, 1000, 1500, 2000);
        for (JsonNode state : states) {
            assertThat(vector(state.get("position")))
                    .containsExactly(Orbits.circleAt(state.get("seconds").asDouble()), within(1e-5));
        }
        assertThat(column(json(job, "ephemeris?from=-600&to=0").get("states"), "seconds"))
                .containsExactly(-500, 0);
        assertThat(job.at("/result/version").asString()).isEqualTo(Release.VERSION);
    }

    @Test
    void aForwardSpanBeforeTheEpochServesAsAReference() {
        ObjectNode request = Orbits.circle(1000, 250).put("startEpoch", "2024-02-29T23:00:00");
        JsonNode job = propagate(request);
        assertThat(column(json(job, "ephemeris?from=-3400&every=2").get("states"), "seconds"))
                .containsExactly(-3350, -2850, -2600);
        request.remove("method");
        request.putArray("methods").add("ks");
        request.putObject("reference").set("job", job.get("id"));
        JsonNode run = json(API.finish("comparisons", request), "report").at("/runs/0");
        assertThat(column(run.get("history"), "seconds")).containsExactly(-3600, -3350, -3100, -2850, -2600);
        assertThat(run.get("maxErrorM").asDouble()).isLessThan(0.02);
    }

    @Test
    void anOrbitThatEndsBeforeItsSpanGivesItsLastState() {
        ObjectNode request = Orbits.circle(600, 60).put("startEpoch", "2024-03-02T00:00:00");
        request.withArray("/initialState/velocity").set(1, 5.0);
        request.withObject("/initialState/covariance")
                .putArray("sigmas")
                .add(0.01)
                .add(0.01)
                .add(0.01)
                .add(0)
                .add(0)
                .add(0);
        JsonNode job = propagate(request);
        assertThat(job.at("/result/termination").asString()).isEqualTo("altitude");
        assertThat(warnings(job)).containsExactly("span-cut");
        assertThat(json(job, "ephemeris").get("states"))
                .singleElement()
                .satisfies(state -> assertThat(state.get("position")).isEqualTo(job.at("/result/finalState/position")));
    }

    @Test
    void aHohmannTransferSpendsWhatTheRocketEquationSays() {
        double r1 = Orbits.RADIUS_KM;
        double r2 = 9000;
        double first = 1e3 * Math.sqrt(Orbits.MU / r1) * (Math.sqrt(2 * r2 / (r1 + r2)) - 1);
        double second = 1e3 * Math.sqrt(Orbits.MU / r2) * (1 - Math.sqrt(2 * r1 / (r1 + r2)));
        JsonNode job = propagate(Orbits.circle(8000, 100).setAll(Orbits.json("""
                {"massKg": 1000, "maneuvers": [
                  {"seconds": 1000, "frame": "VNB", "deltaVMS": [%s, 0, 0], "ispS": 300},
                  {"at": "apoapsis", "frame": "VNB", "deltaVMS": [%s, 0, 0], "ispS": 300}]}""".formatted(first, second))));
        JsonNode result = job.get("result");
        assertThat(result.get("totalDeltaVMS").asDouble()).isCloseTo(first + second, within(1e-9));
        assertThat(column(result.get("maneuvers"), "seconds"))
                .containsExactly(new double[] {1000, 1000 + PERIOD_S / 2}, within(1e-3));
        double[] masses = {1000 * Math.exp(-first / 2941.995), 1000 * Math.exp(-(first + second) / 2941.995)};
        assertThat(column(result.get("maneuvers"), "massKg")).containsExactly(masses, within(1e-9));
        assertThat(result.get("finalMassKg").asDouble()).isCloseTo(masses[1], within(1e-9));
        assertThat(result.at("/maneuvers/0/epoch").asString()).isEqualTo("2024-03-01T00:16:40.000000000");
        assertThat(speedSteps(download(job, "ephemeris?format=oem").text()))
                .containsExactly(new double[] {first, second}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"3000, 1234", "-3000, -1234", "3000, 3000", "-3000, -3000", "3000, 0", "-3000, 0"})
    void anOemHasBothSidesOfAnImpulseInEitherDirection(double duration, double seconds) {
        JsonNode job = propagate(ellipse(duration, """
                "output": {"step": 100}, "accuracyM": 1,
                "maneuvers": [{"seconds": %s, "frame": "VNB", "deltaVMS": [10, 0, 0]}]""".formatted(seconds)));
        String oem = download(job, "ephemeris?format=oem").expect(200).text();
        // At the earliest instant of a span there is no orbit before the impulse to show.
        double[] expected = seconds == Math.min(0, duration) ? new double[0] : new double[] {10};
        assertThat(speedSteps(oem)).containsExactly(expected, within(1e-6));
        // A state from the wrong side would spoil the interpolation, which the OEM would then say.
        assertThat(oem).doesNotContain("too far apart");
    }

    /** The change of speed, in m/s, from the end of each segment of an OEM to the start of the next. */
    private static double[] speedSteps(String oem) {
        List<double[]> speeds = Stream.of(oem.split("META_START"))
                .skip(1)
                .map(segment -> segment.lines()
                        .filter(line -> line.startsWith("2024"))
                        .map(line -> Stream.of(line.split(" +"))
                                .skip(4)
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                        .mapToDouble(velocity -> 1e3 * Vec3.of(velocity, 0).norm())
                        .toArray())
                .toList();
        return IntStream.range(1, speeds.size())
                .mapToDouble(i -> speeds.get(i)[0] - speeds.get(i - 1)[speeds.get(i - 1).length - 1])
                .toArray();
    }

    @Test
    void onlyADefaultStepThatIsTooLongIsCalledSparse() {
        assertThat(warnings(propagate(ellipse(30 * 86_400, "").put("accuracyM", 1))))
                .contains("output-sparse");
        assertThat(warnings(propagate(ellipse(86_400, "").put("accuracyM", 1)))).isEmpty();
        assertThat(warnings(propagate(ellipse(86_400, "\"output\": {\"step\": 3600}"))))
                .isEmpty();
    }

    @Test
    void aBarycentricStateComesBackAboutTheBarycentreInTdbSeconds() {
        JsonNode job = propagate(Orbits.json("""
                {"initialState": {"epoch": "2024-01-03T00:00:00", "timeScale": "TDB", "center": "ssb", "frame": "ICRF",
                                  "position": [3e8, 0, 0], "velocity": [0, 20, 5]},
                 "duration": "P90D", "output": {"step": "P90D"}}"""));
        assertThat(job.at("/result/finalState/center").asString()).isEqualTo("ssb");
        // In these 90 days TDB gains 1.7 ms on TT.
        assertThat(job.at("/result/finalState/epoch").asString()).isEqualTo("2024-04-02T00:00:00.000000000");
        JsonNode ephemeris = json(job, "ephemeris");
        assertThat(ephemeris.get("center").asString()).isEqualTo("ssb");
        assertThat(vector(ephemeris.at("/states/0/position"))).containsExactly(new double[] {3e8, 0, 0}, within(1e-6));
        // Early in 2024 the Sun stood 0.0080 au from the barycentre towards -x.
        assertThat(json(job, "ephemeris?center=sun").at("/states/0/position/0").asDouble())
                .isCloseTo(3e8 + 1.19e6, within(1e4));
    }

    @Test
    void sgp4GivesThePublishedStateAndNoEstimate() {
        // The first case of Vallado et al., "Revisiting Spacetrack Report #3", after 360 minutes.
        JsonNode job = propagate(Orbits.json("""
                {"initialState": {"tle": "1 00005U 58002B   00179.78495062  .00000023  00000-0  28098-4 0  4753\\n\
                2 00005  34.2682 348.7242 1859667 331.7664  19.3264 10.82419157413667"},
                 "method": "sgp4", "duration": "PT6H", "output": {"frame": "TEME"}, "events": [{"type": "node"}]}"""));
        assertThat(vector(job.at("/result/finalState/position")))
                .containsExactly(new double[] {-7154.03120202, -3783.17682504, -3536.19412294}, within(1e-5));
        assertThat(job.at("/result/method").asString()).isEqualTo("sgp4");
        assertThat(job.at("/result/accuracy/estimatedErrorM").isNumber()).isFalse();
        assertThat(column(json(job, "events").get("events"), "seconds")).hasSizeBetween(5, 6);
        assertThat(download(job, "ephemeris?format=oem").text())
                .contains("1958-002B")
                .doesNotContain("too far apart");
        assertThat(warnings(job)).doesNotContain("output-sparse");
    }

    @Test
    void aLifetimeEndsWhereAPropagationDoesAndItsDecayLeadsThere() {
        JsonNode job = API.finish("lifetimes", Orbits.json(DECAYING));
        ObjectNode flown = Orbits.json(DECAYING)
                .put("duration", "P30D")
                .put("accuracyM", 1e5)
                .put("verify", false);
        flown.withObject("/forces")
                .putObject("gravity")
                .put("model", "egm96")
                .put("degree", 6)
                .put("order", 0);
        double days = propagate(flown).at("/result/seconds").asDouble() / 86_400;
        JsonNode reentry = job.at("/result/reentry");
        assertThat(reentry.get("days").asDouble()).isCloseTo(days, within(0.02 * days));
        assertThat(job.at("/result/earliest"))
                .isEqualTo(job.at("/result/latest"))
                .isEqualTo(reentry);

        JsonNode rows = json(job, "decay?scenario=high").get("rows");
        assertThat(column(rows, "days"))
                .isSorted()
                .startsWith(0)
                .endsWith(new double[] {reentry.get("days").asDouble()}, within(0.1));
        assertThat(download(job, "decay?format=csv").text().lines()).hasSize(1 + rows.size());
        assertThat(download(job, "ephemeris").expect(404).text()).contains("/decay");
        assertThat(download(job, "decay?scenario=worst").expect(422).pointers()).containsExactly("scenario");
    }

    @Test
    void aBatchOfLifetimesHasTheThreeDatesOrNullPastTheHorizon() {
        ObjectNode body = Orbits.json("{\"kind\": \"lifetime\"}");
        body.putArray("requests")
                .add(Orbits.json(DECAYING))
                .add(Orbits.json(DECAYING).put("horizon", "P1D"));
        JsonNode batch = finishBatch(body);
        JsonNode table = json(batch, "final-states").get("jobs");
        for (String date : List.of("reentry", "earliest", "latest")) {
            assertThat(table.get(0).get(date).get("epoch").asString()).startsWith("2020-03-");
            assertThat(table.get(1).get(date).isNull()).isTrue();
        }
        assertThat(json(batch, "statistics").get("reentryProbability").asDouble())
                .isEqualTo(0.5);
    }

    @Test
    void aFinishedResultIsNotSentTwice() {
        JsonNode batch = finishBatch(Orbits.batch(2, ellipse(600, "")));
        String job = "jobs/" + json(batch, "final-states").at("/jobs/0/id").asString();
        String table = "batches/" + batch.get("id").asString() + "/final-states";
        for (String path : List.of(job + "/ephemeris", job + "/events", table)) {
            String tag = API.get(path).expect(200).header("ETag");
            Api holder = API.with("If-None-Match", "\"other\", " + tag);
            assertThat(holder.get(path).expect(304).header("ETag")).isEqualTo(tag);
            holder.get(path + "?format=csv").expect(200);
            holder.with("Accept", "text/csv").get(path).expect(200);
        }
        assertThat(API.get(job + "/ephemeris?representation=keplerian&frame=ITRF")
                        .expect(422)
                        .header("ETag"))
                .isNull();
        Api holder = API.with("If-None-Match", API.get(table).header("ETag"));
        API.delete(job).expect(204);
        holder.get(table).expect(200);
    }

    @Test
    void theEphemerisTakesItsViewsAndFormats() {
        JsonNode job = propagate(Orbits.circle(600, 60));
        JsonNode place = json(job, "ephemeris?representation=geodetic").at("/states/0");
        assertThat(place.get("altitudeKm").asDouble()).isCloseTo(Orbits.RADIUS_KM - 6378.137, within(0.001));
        String below = place.get("latitudeDeg") + "," + place.get("longitudeDeg") + ",1000";
        JsonNode seen = json(job, "ephemeris?representation=topocentric&station=" + below)
                .at("/states/0");
        assertThat(seen.get("elevationDeg").asDouble()).isCloseTo(90, within(1e-5));
        assertThat(seen.get("rangeKm").asDouble())
                .isCloseTo(place.get("altitudeKm").asDouble() - 1, within(1e-6));
        assertThat(json(job, "ephemeris?representation=radec")
                        .at("/states/0/decDeg")
                        .asDouble())
                .isCloseTo(0, within(0.01));
        // Precession has moved the equinox by 0.31 degrees of right ascension since 2000.
        JsonNode ofDate = json(job, "ephemeris?frame=MOD").at("/states/0/position");
        assertThat(Math.toDegrees(ofDate.get(1).asDouble() / Orbits.RADIUS_KM)).isCloseTo(0.31, within(0.002));
        assertThat(json(job, "ephemeris?from=20240301").get("states")).hasSize(11);
        assertThat(download(job, "ephemeris?format=stk").expect(200).text()).startsWith("stk.v.");
        assertThat(download(job, "ephemeris?format=spk").expect(200).text()).startsWith("DAF/SPK");
        assertThat(download(job, "ephemeris?format=csv&metadata=true").text()).startsWith("#");
        assertThat(download(job, "ephemeris?format=oem&epochDigits=3").text()).contains("T00:01:00.000 ");
        assertThat(download(job, "ephemeris?center=vulcan&station=91,0,0&epochDigits=10&metadata=maybe&to=noon")
                        .expect(422)
                        .pointers())
                .containsExactlyInAnyOrder("center", "station", "epochDigits", "metadata", "to");
    }
}
