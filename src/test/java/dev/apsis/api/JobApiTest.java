package dev.apsis.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.apsis.testing.Api;
import dev.apsis.testing.Orbits;
import dev.apsis.testing.TestService;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class JobApiTest {
    private final TestService service = TestService.shared();
    private final Api api = service.api();

    @Test
    void aSubmissionIsAcceptedWithItsPlaceAndEndsWithTheClosedFormState() {
        Api.Answer accepted = api.post("propagations", Orbits.circle(5000, 100).put("name", "ring"))
                .expect(202);
        assertThat(accepted.header("Location")).isEqualTo("/api/v1/jobs/" + accepted.id());

        JsonNode job = api.ended(accepted.id());
        assertThat(job.get("status").asString()).isEqualTo("succeeded");
        assertThat(job.get("name").asString()).isEqualTo("ring");
        assertThat(job.get("attempts").asInt()).isEqualTo(1);
        assertThat(job.get("progress").asDouble()).isEqualTo(1);
        assertThat(job.at("/result/samples").asInt()).isEqualTo(51);
        assertThat(job.at("/result/accuracy/met").asBoolean()).isTrue();
        assertThat(position(job)).containsExactly(Orbits.circleAt(5000), within(1e-5));
        assertThat(api.get("jobs/" + accepted.id()).header("Retry-After")).isNull();
    }

    private static double[] position(JsonNode job) {
        return JsonMapper.shared().treeToValue(job.at("/result/finalState/position"), double[].class);
    }

    @Test
    void aFinalStateCanStartTheNextJobAndAStoredRequestGivesTheSameBits() {
        JsonNode first = api.finish("propagations", Orbits.circle(2000, 1000));
        JsonNode second = api.finish(
                "propagations", Orbits.circle(3000, 1000).set("initialState", first.at("/result/finalState")));
        assertThat(position(second)).containsExactly(Orbits.circleAt(5000), within(1e-4));
        assertThat(position(api.finish("propagations", first.get("request")))).isEqualTo(position(first));
    }

    @Test
    void aRunningJobShowsProgressHasNoResultAndCanBeCancelled() {
        Api.Answer accepted =
                api.post("propagations?wait=0.05", Orbits.endless()).expect(202);
        String path = "jobs/" + accepted.id();
        try {
            assertThat(accepted.header("Retry-After")).isEqualTo("1");
            await().until(() -> api.get(path).json().get("progress").asDouble() > 0);
            assertThat(api.get(path + "/ephemeris").expect(409).problem()).isEqualTo("no-result");
        } finally {
            assertThat(api.post(path + "/cancel")
                            .expect(200)
                            .json()
                            .get("status")
                            .asString())
                    .isEqualTo("cancelled");
        }
        api.get(path + "/ephemeris").expect(409);
        assertThat(count("scheduled_tasks where task_instance::uuid", accepted.id()))
                .isZero();
    }

    @Test
    void cancellingAFinishedJobChangesNothing() {
        JsonNode job = api.finish("propagations", Orbits.circle(100, 10));
        assertThat(api.post("jobs/" + job.get("id").asString() + "/cancel")
                        .expect(200)
                        .json())
                .isEqualTo(job);
    }

    @Test
    void deletingAJobTakesItsRowsWithIt() {
        String id = api.finish("propagations", Orbits.circle(5000, 1)).get("id").asString();
        assertThat(count("ephemeris_chunk where job_id", id)).isEqualTo(2);
        api.delete("jobs/" + id).expect(204);
        api.get("jobs/" + id).expect(404);
        api.delete("jobs/" + id).expect(404);
        assertThat(count("ephemeris_chunk where job_id", id)).isZero();
    }

    private int count(String rows, String id) {
        return service.sql()
                .sql("select count(*) from " + rows + " = ?::uuid")
                .param(id)
                .query(Integer.class)
                .single();
    }

    @Test
    void theListIsNewestFirstAndPagesWithoutGaps() {
        String batch = api.post("batches?wait=60", Orbits.batch(5, Orbits.circle(10, 10)))
                .expect(202)
                .id();
        List<String> paged = new ArrayList<>();
        String cursor = "";
        while (cursor != null) {
            JsonNode page = api.get(
                            "jobs?status=SUCCEEDED&kind=propagation&limit=2&batch=" + batch + "&cursor=" + cursor)
                    .expect(200)
                    .json();
            page.get("jobs").forEach(job -> paged.add(0, job.get("id").asString()));
            cursor = page.get("next").stringValue(null);
        }
        assertThat(paged)
                .hasSize(5)
                .isEqualTo(api.get("batches/" + batch + "/final-states").json().findValuesAsString("id"));
        assertThat(api.get("jobs?status=failed&batch=" + batch).json().get("jobs"))
                .isEmpty();
    }

    @Test
    void aKeyReturnsItsFirstJobHoweverTheSameJsonIsWritten() {
        Api keyed = api.with("Idempotency-Key", UUID.randomUUID().toString());
        ObjectNode request = Orbits.circle(100, 10);
        List<CompletableFuture<String>> racing = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> keyed.post("propagations", request).expect(202).id(), task -> new Thread(task).start()))
                .limit(8)
                .toList();
        ObjectNode reordered = request.deepCopy();
        reordered.set("initialState", reordered.remove("initialState"));
        String id = keyed.post("propagations", reordered.toPrettyString())
                .expect(202)
                .id();
        assertThat(racing.stream().map(CompletableFuture::join)).containsOnly(id);
        assertThat(keyed.post("propagations", Orbits.circle(200, 10))
                        .expect(422)
                        .problem())
                .isEqualTo("idempotency-key-reused");
        keyed.post("comparisons", request).expect(422);
    }

    @Test
    void jsonIsReadInAnyEncodingAndUnderCurlsDefaultType() {
        String text = Orbits.circle(100, 10).put("name", "Ørsted & 100% + 衛星").toString();
        for (byte[] body : List.of(
                text.getBytes(UTF_8),
                ("\uFEFF" + text).getBytes(UTF_8),
                ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE),
                text.getBytes(StandardCharsets.UTF_16BE))) {
            for (String type :
                    Arrays.asList("application/x-www-form-urlencoded", "text/plain; charset=nonsense", null)) {
                JsonNode job =
                        api.post("propagations?wait=60", type, body).expect(202).json();
                assertThat(job.get("name").asString()).isEqualTo("Ørsted & 100% + 衛星");
                assertThat(job.get("status").asString()).isEqualTo("succeeded");
            }
        }
    }

    @Test
    void theRunsAreCountedInTheMetrics() {
        api.finish("propagations", Orbits.circle(100, 10));
        await().untilAsserted(() -> assertThat(
                        api.get("/actuator/prometheus").expect(200).text())
                .contains(
                        "apsis_queue_depth ",
                        "apsis_queue_age_seconds ",
                        "apsis_job_failures_total{type=\"internal-error\"}")
                .containsPattern("apsis_job_run_seconds_count\\{method=\"cowell\"} [1-9]")
                .containsPattern("apsis_job_evaluations_total\\{method=\"cowell\"} [1-9]"));
    }

    @Test
    void jobsAreFoundByAPartOfTheirNameInAnyCase() {
        String batch = api.post("batches?wait=60", named("Ørsted (ΟΔΥΣΣΕΥΣ)", "100% sat_1", "100 satX1", "a.*\\b"))
                .id();
        Map.of("øRSTED (οδυσσευς", 1, "SAT", 2, "0%", 1, "t_1", 1, ".*\\", 1, "' or ''='", 0)
                .forEach((part, count) -> assertThat(
                                api.get("jobs?batch=" + batch + "&name=" + URLEncoder.encode(part, UTF_8))
                                        .expect(200)
                                        .json()
                                        .get("jobs"))
                        .as(part)
                        .hasSize(count));
        assertThat(api.get("jobs?name=" + "x".repeat(257)).expect(422).pointers())
                .containsExactly("name");
    }

    private static ObjectNode named(String... names) {
        ObjectNode batch = Orbits.json("{}");
        Stream.of(names)
                .forEach(name ->
                        batch.withArray("requests").add(Orbits.circle(10, 10).put("name", name)));
        return batch;
    }

    @Test
    void aFinishedJobIsNotSentAgainToACallerWhoHasIt() {
        String id = api.post("propagations", Orbits.endless()).id();
        assertThat(api.get("jobs/" + id).header("ETag")).isNull();
        api.post("jobs/" + id + "/cancel").expect(200);
        Api holder = api.with("If-None-Match", api.get("jobs/" + id).header("ETag"));
        holder.get("jobs/" + id).expect(304);
        api.delete("jobs/" + id).expect(204);
        holder.get("jobs/" + id).expect(404);
    }

    @Test
    void theCatalogueNamesTheMethodsAndTheBundledData() {
        assertThat(api.get("methods")
                        .expect(200)
                        .json()
                        .get("methods")
                        .valueStream()
                        .map(method -> method.get("name").asString()))
                .containsExactlyInAnyOrder(
                        "auto", "cowell", "ks", "cylindrical", "multirevolution", "chebyshev", "sgp4");
        assertThat(api.get("data").expect(200).json().findValuesAsString("name"))
                .contains("tai-utc.dat");
    }
}
