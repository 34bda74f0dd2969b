package dev.apsis.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.testing.Api;
import dev.apsis.testing.Contract;
import dev.apsis.testing.TestService;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;

class ExamplesApiTest {
    private static final Map<String, String> ROUTES = Map.of(
            "propagation", "propagations", "comparison", "comparisons", "lifetime", "lifetimes", "batch", "batches");
    private static final Map<String, String> SCHEMAS = Map.of(
            "propagation",
            "PropagationRequest",
            "comparison",
            "ComparisonRequest",
            "lifetime",
            "LifetimeRequest",
            "batch",
            "BatchRequest");

    private final Api api = TestService.shared().api();

    /** Each is taken from the document, as "Try it out" takes it. */
    @TestFactory
    Stream<DynamicTest> everyExampleFitsItsSchemaAndRunsAsItStands() {
        JsonNode examples = api.get("examples").expect(200).json().get("examples");
        assertThat(examples.at("/0/id").asString()).isEqualTo("explorer-19");
        JsonNode paths = api.get("/v3/api-docs").json().get("paths");
        return examples.valueStream()
                .map(example -> DynamicTest.dynamicTest(example.get("id").asString(), () -> {
                    String kind = example.get("kind").asString();
                    JsonNode request = paths.get("/api/v1/" + ROUTES.get(kind))
                            .at("/post/requestBody/content/application~1json/examples/"
                                    + example.get("id").asString() + "/value");
                    assertThat(Contract.violations(SCHEMAS.get(kind), request)).isEmpty();
                    if (kind.equals("batch")) {
                        JsonNode batch =
                                api.post("batches?wait=60", request).expect(202).json();
                        assertThat(batch.at("/counts/succeeded")).isEqualTo(batch.get("total"));
                    } else {
                        JsonNode job = api.finish(ROUTES.get(kind), request);
                        assertThat(Contract.violations(SCHEMAS.get(kind), job.get("request")))
                                .isEmpty();
                        assertThat(job.at("/result/runs").findValuesAsString("status"))
                                .doesNotContain("failed");
                    }
                }));
    }

    @Test
    void theExampleFileIsParsed() {
        String file = Contract.document()
                .at("/paths/~1api~1v1~1states~1parse/post/requestBody/content/text~1plain/examples/csv/value")
                .asString();
        assertThat(api.post("states/parse", "text/plain", file.getBytes(UTF_8))
                        .expect(200)
                        .json()
                        .at("/states/0/name")
                        .asString())
                .isEqualTo("Explorer 19");
    }
}
