package dev.apsis.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.testing.Api;
import dev.apsis.testing.Contract;
import dev.apsis.testing.Orbits;
import dev.apsis.testing.TestService;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Calls every operation of the OpenAPI document with seeded values. The client holds each answer to the document, which
 * has no 500. -Dcalls and -Dseed give a longer or another run.
 */
class FuzzApiTest {
    private static final int CALLS = Integer.getInteger("calls", 1200);

    private final Random random = new Random(Long.getLong("seed", 1));
    private final SchemaSampler sampler = new SchemaSampler(random);
    private final Api api = TestService.shared().api();
    private final Map<Integer, Integer> statuses = new TreeMap<>();
    private final Map<String, List<String>> ids = new HashMap<>();
    private final Map<String, ObjectNode> seeds = Map.of(
            "propagations", Orbits.oneOrbit(),
            "comparisons",
                    Orbits.circle(600, 60)
                            .<ObjectNode>without("method")
                            .set("methods", Orbits.json("{}").arrayNode().add("ks")),
            "lifetimes", Orbits.json("""
                            {"initialState": {"epoch": "2024-03-01", "position": [6600, 0, 0], "velocity": [0, 4.83, 6.09]},
                             "forces": {"drag": {"areaToMassM2Kg": 0.01}}}"""),
            "batches", Orbits.batch(2, Orbits.circle(600, 60)));

    private record Operation(String method, String path, JsonNode description) {}

    @Test
    void noRequestGivesAServerErrorOrAnAnswerOutsideTheDocument() {
        ids.put(
                "jobs",
                List.of(
                        api.finish("propagations", seeds.get("propagations"))
                                .get("id")
                                .asString(),
                        api.finish("lifetimes", seeds.get("lifetimes"))
                                .get("id")
                                .asString(),
                        api.finish("comparisons", seeds.get("comparisons"))
                                .get("id")
                                .asString()));
        ids.put(
                "batches",
                List.of(api.post("batches?wait=60", seeds.get("batches")).id()));
        List<Operation> operations = new ArrayList<>();
        api.get("/v3/api-docs")
                .json()
                .get("paths")
                .forEachEntry((path, item) ->
                        item.forEachEntry((method, description) -> operations.addAll(Collections.nCopies(
                                description.has("requestBody") ? 5 : 1,
                                new Operation(method.toUpperCase(Locale.ROOT), path, description)))));
        for (int i = 0; i < CALLS; i++) {
            call(operations.get(i % operations.size()));
        }
        assertThat(statuses).containsKeys(200, 202, 400, 404, 422).doesNotContainKey(500);
        System.out.println("Answers by status: " + statuses);
    }

    private void call(Operation operation) {
        String route = operation.path().split("/")[3];
        String id = UUID.nameUUIDFromBytes(new byte[] {(byte) random.nextInt()}).toString();
        if (ids.containsKey(route) && !operation.method().equals("DELETE") && random.nextInt(8) > 0) {
            id = ids.get(route).get(random.nextInt(ids.get(route).size()));
        }
        String target = operation.path().replace("{id}", id) + query(operation);
        String body = operation.description().has("requestBody") ? body(operation, route) : "";
        try {
            Api.Answer answer =
                    api.send(operation.method(), target, "application/json", HttpRequest.BodyPublishers.ofString(body));
            statuses.merge(answer.status(), 1, Integer::sum);
            if (answer.status() == 202) {
                follow(answer.header("Location"));
            }
        } catch (AssertionError e) {
            throw new AssertionError(operation.method() + " " + target + " " + body, e);
        }
    }

    /** What was accepted must not fail by a fault of ours, and what it stores must download. */
    private void follow(String location) {
        JsonNode outcome = api.get(location + "?wait=0.2").expect(200).json();
        assertThat(outcome.at("/error/type").asString(""))
                .as("%s", outcome.get("error"))
                .doesNotContain("internal-error");
        if (outcome.path("status").asString("").equals("succeeded")) {
            boolean compared = outcome.get("links").has("report");
            for (String part : compared ? List.of("report") : List.of("ephemeris", "events", "covariance", "decay")) {
                if (outcome.get("links").has(part)) {
                    api.get(location + "/" + part + (part.equals("ephemeris") ? "?every=100" : ""))
                            .expect(200);
                }
            }
        }
        api.delete(location).expect(204);
    }

    private String query(Operation operation) {
        StringJoiner query = new StringJoiner("&", "?", "");
        for (JsonNode reference : operation.description().path("parameters")) {
            JsonNode parameter = Contract.resolve(reference);
            if (parameter.get("in").asString().equals("query") && random.nextInt(4) == 0) {
                JsonNode value = sampler.draw(parameter.get("schema"));
                boolean wouldWait = parameter.get("name").asString().equals("wait")
                        && operation.method().equals("POST");
                String text = value.isString() ? value.asString() : value.toString();
                query.add(parameter.get("name").asString() + "=" + (wouldWait ? "0" : URLEncoder.encode(text, UTF_8)));
            }
        }
        return query.toString();
    }

    private String body(Operation operation, String route) {
        JsonNode content = operation.description().at("/requestBody/content/application~1json");
        JsonNode body;
        if (content.isMissingNode() || random.nextInt(5) == 0) {
            body = sampler.draw(content.path("schema"));
        } else {
            List<JsonNode> examples = content.path("examples").findValues("value");
            ObjectNode valid = (ObjectNode)
                    (examples.isEmpty() || random.nextInt(4) > 0
                            ? seeds.get(route)
                            : examples.get(random.nextInt(examples.size())));
            body = valid.deepCopy();
            for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
                sampler.mutate((ObjectNode) body, content.get("schema"));
            }
        }
        String text = JsonMapper.shared()
                .writer()
                .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                .writeValueAsString(body);
        return random.nextInt(30) == 0 ? text.substring(0, random.nextInt(text.length())) : text;
    }
}
