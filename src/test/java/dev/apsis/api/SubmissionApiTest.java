package dev.apsis.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.testing.Api;
import dev.apsis.testing.Orbits;
import dev.apsis.testing.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The ways of submitting mission work: lifetimes, samples, files with bad entries, and a file as a reference. */
class SubmissionApiTest {
    private static final String LOW_ORBIT = """
            {"initialState": {"epoch": "2024-03-01T00:00:00", "position": [6600, 0, 0], "velocity": [0, 4.83, 6.09]},
             "forces": {"drag": {"areaToMassM2Kg": 0.01}}}""";

    private final Api api = TestService.shared().api();

    @Test
    void aLifetimeIsAJobOfItsOwnKindAloneOrInABatch() {
        JsonNode job = api.finish("lifetimes", LOW_ORBIT);
        assertThat(job.get("kind").asString()).isEqualTo("lifetime");
        assertThat(job.get("links").propertyNames()).containsExactly("self", "decay");
        api.get(job.at("/links/decay").asString()).expect(200);

        Api.Answer batch = api.post(
                        "batches?wait=60",
                        Orbits.batch(1, Orbits.json(LOW_ORBIT)).put("kind", "lifetime"))
                .expect(202);
        assertThat(batch.json().get("kind").asString()).isEqualTo("lifetime");
        JsonNode member =
                api.get("jobs?kind=lifetime&batch=" + batch.id()).json().at("/jobs/0");
        assertThat(member.at("/result/reentry")).isEqualTo(job.at("/result/reentry"));
    }

    @Test
    void aDamagedEntryRefusesAFileUnlessItMayBeSkipped() throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(Path.of("examples/files/satellites.tle")));
        int sets = lines.size() / 3;
        lines.set(5, lines.get(5).substring(0, 40));
        byte[] file = String.join("\n", lines).getBytes(UTF_8);
        String settings = "{\"duration\": 60}";
        assertThat(api.post("states/parse", null, file).expect(400).text()).contains("skipInvalid");
        assertThat(api.upload("batches", file, settings).expect(400).text()).contains("skipInvalid");

        JsonNode parsed = api.post("states/parse?skipInvalid=true", null, file)
                .expect(200)
                .json();
        assertThat(parsed.get("states")).hasSize(sets - 1);
        assertThat(parsed.get("skipped").findValuesAsString("pointer")).containsExactly("/file/1");

        Api keyed = api.with("Idempotency-Key", "damaged catalogue");
        JsonNode batch = keyed.upload("batches?skipInvalid=true&wait=60", file, settings)
                .expect(202)
                .json();
        assertThat(batch.at("/counts/succeeded").asInt()).isEqualTo(sets - 1);
        assertThat(batch.get("skipped").findValuesAsString("pointer")).containsExactly("/file/1");
        assertThat(keyed.upload("batches?skipInvalid=true", file, settings).json())
                .isEqualTo(batch);
        assertThat(keyed.upload("batches", file, settings).problem()).isEqualTo("idempotency-key-reused");
        assertThat(api.upload("batches?skipInvalid=maybe", file, settings)
                        .expect(422)
                        .pointers())
                .containsExactly("skipInvalid");
    }

    @Test
    void whatAMonteCarloBatchWasDrawnFromGivesTheSameStatisticsAgain() {
        ObjectNode request = Orbits.circle(600, 600);
        request.withObject("initialState").set("covariance", Orbits.json("{\"sigmas\": [1, 1, 1, 1e-3, 1e-3, 1e-3]}"));
        JsonNode first = api.post(
                        "batches?wait=60", Orbits.json("{\"samples\": 8}").set("request", request))
                .expect(202)
                .json();
        JsonNode second =
                api.post("batches?wait=60", first.get("monteCarlo")).expect(202).json();
        JsonNode statistics = api.get(first.at("/links/statistics").asString()).json();
        assertThat(statistics.get("count").asInt()).isEqualTo(8);
        assertThat(api.get(second.at("/links/statistics").asString()).json()).isEqualTo(statistics);
    }

    @Test
    void anUploadedEphemerisIsAComparisonsReference() {
        StringBuilder file = new StringBuilder("epoch,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s\n");
        double rate = Math.sqrt(Orbits.MU / Orbits.RADIUS_KM) / Orbits.RADIUS_KM;
        for (int minute = 0; minute <= 30; minute += 10) {
            double[] at = Orbits.circleAt(60 * minute);
            // The last row is 5 m above the circle's plane.
            file.append("2024-03-01T00:%02d:00,%s,%s,%s,%s,%s,0\n"
                    .formatted(minute, at[0], at[1], minute == 30 ? 0.005 : 0, -rate * at[1], rate * at[0]));
        }
        ObjectNode settings = Orbits.circle(0, 1).retain("forces", "accuracyM");
        settings.putArray("methods").add("ks");
        JsonNode job = api.upload("comparisons?wait=60", file.toString().getBytes(UTF_8), settings)
                .expect(202)
                .json();
        assertThat(job.at("/result/runs/0/maxErrorM").asDouble()).isBetween(4.99, 5.01);
    }
}
