package dev.apsis.api;

import static dev.apsis.api.Missions.API;
import static dev.apsis.api.Missions.column;
import static dev.apsis.api.Missions.download;
import static dev.apsis.api.Missions.ellipse;
import static dev.apsis.api.Missions.finishBatch;
import static dev.apsis.api.Missions.json;
import static dev.apsis.api.Missions.matrix;
import static dev.apsis.api.Missions.propagate;
import static dev.apsis.api.Missions.vector;
import static dev.apsis.api.Missions.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.testing.Orbits;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

class UncertaintyApiTest {
    private static final String NONLINEAR = "covariance-nonlinear";
    private static final double[] SIGMAS = {0.05, 0.2, 0.1, 1e-4, 5e-5, 1e-4};
    private static final double MEAN_MOTION = Math.sqrt(Orbits.MU / Math.pow(Orbits.RADIUS_KM, 3));

    private static ObjectNode uncertain(ObjectNode request, double... sigmas) {
        ArrayNode list = request.withObject("/initialState/covariance")
                .put("frame", "RTN")
                .putArray("sigmas");
        DoubleStream.of(sigmas).forEach(list::add);
        return request;
    }

    private static ObjectNode monteCarlo(ObjectNode request, int samples, int seed) {
        return Orbits.json("{}").put("samples", samples).put("seed", seed).set("request", request);
    }

    /** Each term is held to a part of the product of its two sigmas. */
    private static void assertAgree(double[][] found, double[][] expected, double part) {
        for (int i = 0; i < 6; i++) {
            for (int j = 0; j < 6; j++) {
                assertThat(found[i][j])
                        .as("row %d, column %d", i, j)
                        .isCloseTo(expected[i][j], within(part * Math.sqrt(expected[i][i] * expected[j][j])));
            }
        }
    }

    @Test
    void theSigmasOnACircleAreThoseOfHillsEquations() {
        double sigma = 1e-5;
        JsonNode job = propagate(uncertain(Orbits.circle(6000, 2), 0, 0, 0, 0, sigma, sigma));
        JsonNode rows = json(job, "covariance?frame=rtn&units=m").get("rows");
        assertThat(rows).hasSize(3001);
        double scaleM = 1e3 * sigma / MEAN_MOTION;
        for (JsonNode row : rows) {
            double angle = MEAN_MOTION * row.get("seconds").asDouble();
            double[] expected = {
                2 * scaleM * (1 - Math.cos(angle)),
                scaleM * Math.abs(4 * Math.sin(angle) - 3 * angle),
                scaleM * Math.abs(Math.sin(angle))
            };
            double[] found = Stream.of("sigmaRadialM", "sigmaAlongTrackM", "sigmaCrossTrackM")
                    .mapToDouble(field -> row.get(field).asDouble())
                    .toArray();
            assertThat(found).containsExactly(expected, within(1e-3));
            assertThat(Math.sqrt(row.at("/matrix/1/1").asDouble())).isCloseTo(expected[1], within(1e-3));
        }
        assertThat(column(json(job, "covariance?from=100&to=5000&every=2000").get("rows"), "seconds"))
                .containsExactly(100, 4100, 5000);
        assertThat(download(job, "covariance?format=csv&every=1000").text().lines())
                .hasSize(5);
        assertThat(download(job, "ephemeris?format=oem&every=1000")
                        .text()
                        .lines()
                        .filter(line -> line.startsWith("EPOCH")))
                .hasSize(4);
        assertThat(download(job, "covariance?frame=VNB").expect(422).text()).contains("RTN");
    }

    @ParameterizedTest
    @CsvSource({"GCRF, km", "ITRF, m", "TEME, km"})
    void twoHalfSpansComposeToTheWholeThroughAPostedFinalState(String frame, String units) {
        ObjectNode request = uncertain(Orbits.oneOrbit().put("duration", 12_000).put("accuracyM", 0.01), SIGMAS);
        request.putObject("output").put("frame", frame).put("units", units).put("transitionMatrix", true);
        JsonNode whole = propagate(request).get("result");
        JsonNode first = propagate(request.put("duration", 6000)).get("result");
        JsonNode second =
                propagate(request.set("initialState", first.get("finalState"))).get("result");

        assertThat(second.at("/finalState/covariance/frame").asString()).isEqualTo(frame);
        assertAgree(
                matrix(second.at("/finalState/covariance/matrix")),
                matrix(whole.at("/finalState/covariance/matrix")),
                1e-5);
        RealMatrix product = transition(second).multiply(transition(first));
        for (int i = 0; i < 6; i += 3) {
            for (int j = 0; j < 6; j += 3) {
                RealMatrix block = transition(whole).getSubMatrix(i, i + 2, j, j + 2);
                assertThat(product.getSubMatrix(i, i + 2, j, j + 2)
                                .subtract(block)
                                .getFrobeniusNorm())
                        .isLessThan(1e-5 * block.getFrobeniusNorm());
            }
        }
    }

    private static RealMatrix transition(JsonNode result) {
        return MatrixUtils.createRealMatrix(matrix(result.get("transitionMatrix")));
    }

    @Test
    void theMatrixInAnEarthFixedFramePredictsAChangedState() {
        ObjectNode request = ellipse(4000, "\"output\": {\"transitionMatrix\": true}");
        request.withObject("/initialState").put("frame", "ITRF");
        JsonNode nominal = propagate(request).get("result");
        request.withArray("/initialState/position").set(1, 0.1);
        double[] moved = vector(propagate(request).at("/result/finalState/position"));
        double[] predicted = vector(nominal.at("/finalState/position"));
        Arrays.setAll(predicted, i -> predicted[i] + 0.1 * transition(nominal).getEntry(i, 1));
        assertThat(moved).containsExactly(predicted, within(1e-4));
    }

    @Test
    void samplesAgreeWithTheLinearCovarianceOnAShortSpan() {
        ObjectNode request = uncertain(ellipse(3000, "\"verify\": false"), SIGMAS);
        JsonNode linear = propagate(request);
        assertThat(warnings(linear)).doesNotContain(NONLINEAR);
        int samples = 2000;
        JsonNode statistics = json(finishBatch(monteCarlo(request, samples, 7)), "statistics");
        assertThat(statistics.get("count").asInt()).isEqualTo(samples);
        double[][] expected = matrix(linear.at("/result/finalState/covariance/matrix"));
        // Four standard errors: that of a term is at most sqrt(2 / n), and that of the mean 1 / sqrt(n).
        assertAgree(matrix(statistics.at("/covariance/matrix")), expected, 4 * Math.sqrt(2.0 / samples));
        for (int i = 0; i < 3; i++) {
            assertThat(statistics.at("/mean/position/" + i).asDouble())
                    .isCloseTo(
                            linear.at("/result/finalState/position/" + i).asDouble(),
                            within(4 * Math.sqrt(expected[i][i] / samples)));
        }
    }

    @Test
    void aLongSpanOnWhichSamplesDisagreeHasTheWarning() {
        // After whole turns the radial axis is x, across which the cloud bends.
        double duration = 60 * 2 * Math.PI / MEAN_MOTION;
        ObjectNode request = uncertain(Orbits.circle(duration, duration).put("method", "ks"), SIGMAS);
        JsonNode linear = propagate(request);
        assertThat(warnings(linear)).contains(NONLINEAR);
        JsonNode statistics = json(finishBatch(monteCarlo(request, 50, 7)), "statistics");
        assertThat(statistics.at("/covariance/matrix/0/0").asDouble())
                .isGreaterThan(4
                        * linear.at("/result/finalState/covariance/matrix/0/0").asDouble());

        request.remove("method");
        JsonNode comparison = API.finish(
                "comparisons", request.set("methods", request.arrayNode().add("ks")));
        assertThat(warnings(comparison)).contains(NONLINEAR);
        assertThat(json(comparison, "covariance?run=ks").get("rows")).hasSize(2);
    }

    @Test
    void reentriesAreCountedAndASeedGivesTheSameBits() {
        // The periapsis is at the stop altitude, so a slower start comes down and a faster one does not.
        double low = 6378.137 + 200;
        ObjectNode request = uncertain(Orbits.circle(4000, 4000).put("stopAltitudeKm", 200), 0, 0, 0, 0, 0.01, 0);
        request.withArray("/initialState/velocity")
                .set(1, Math.sqrt(Orbits.MU * (2 / Orbits.RADIUS_KM - 2 / (Orbits.RADIUS_KM + low))));
        JsonNode batch = finishBatch(monteCarlo(request, 60, 3));
        JsonNode statistics = json(batch, "statistics");
        int down = statistics.at("/terminations/altitude").asInt();
        assertThat(down).isBetween(18, 42);
        assertThat(statistics.get("count").asInt()).isEqualTo(60 - down);
        assertThat(statistics.get("reentryProbability").asDouble()).isEqualTo(down / 60.0);
        assertThat(json(finishBatch(monteCarlo(request, 60, 3)), "statistics")).isEqualTo(statistics);
    }

    @Test
    void statesInDifferentFramesHaveNoMean() {
        ObjectNode body = Orbits.json("{}");
        body.putArray("requests").add(ellipse(60, "")).add(ellipse(60, "\"output\": {\"frame\": \"ITRF\"}"));
        JsonNode statistics = json(finishBatch(body), "statistics");
        assertThat(statistics.get("mean").isNull()).isTrue();
        assertThat(warnings(statistics)).containsExactly("states-differ");
    }
}
