package dev.apsis.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.apsis.testing.Api;
import dev.apsis.testing.Orbits;
import dev.apsis.testing.TestService;
import java.time.Duration;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What the tests of mission results share: a two-body ellipse, and readers of the answers. */
final class Missions {
    static final Api API = TestService.shared().api();
    static final double PERIAPSIS_KM = 7000;
    static final double APOAPSIS_KM = 9000;
    static final double AXIS_KM = (PERIAPSIS_KM + APOAPSIS_KM) / 2;
    static final double PERIOD_S = 2 * Math.PI * Math.sqrt(Math.pow(AXIS_KM, 3) / Orbits.MU);

    private Missions() {}

    /** An inclined ellipse that starts at its periapsis and ascending node, with more fields of the request as JSON. */
    static ObjectNode ellipse(double durationS, String fields) {
        double speed = Math.sqrt(Orbits.MU * (2 / PERIAPSIS_KM - 1 / AXIS_KM));
        return Orbits.json("""
                {"initialState": {"epoch": "2024-03-01T00:00:00", "position": [%s, 0, 0], "velocity": [0, %s, %s]},
                 "duration": %s, "accuracyM": 0.01, "forces": {"gravity": {"model": "point-mass", "muKm3S2": %s}}}""".formatted(PERIAPSIS_KM, 0.6 * speed, 0.8 * speed, durationS, Orbits.MU))
                .setAll(Orbits.json("{" + fields + "}"));
    }

    static JsonNode propagate(ObjectNode request) {
        return API.finish("propagations", request);
    }

    /** A job's or a batch's result, such as {@code events?type=rise}. */
    static Api.Answer download(JsonNode jobOrBatch, String route) {
        return API.get((jobOrBatch.has("total") ? "batches/" : "jobs/")
                + jobOrBatch.get("id").asString() + "/" + route);
    }

    static JsonNode json(JsonNode jobOrBatch, String route) {
        return download(jobOrBatch, route).expect(200).json();
    }

    /** Submits a batch, and returns it once all its jobs have succeeded. */
    static JsonNode finishBatch(Object request) {
        String path = "batches/" + API.post("batches", request).expect(202).id();
        await().atMost(Duration.ofMinutes(5))
                .until(() -> !API.get(path).json().get("links").has("cancel"));
        JsonNode batch = API.get(path).json();
        assertThat(batch.at("/counts/succeeded")).isEqualTo(batch.get("total"));
        return batch;
    }

    static List<String> warnings(JsonNode job) {
        return job.get("warnings").findValuesAsString("code");
    }

    static double[] vector(JsonNode array) {
        return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }

    static double[][] matrix(JsonNode rows) {
        return rows.valueStream().map(Missions::vector).toArray(double[][]::new);
    }

    static double[] column(JsonNode rows, String field) {
        return rows.valueStream().mapToDouble(row -> row.get(field).asDouble()).toArray();
    }
}
