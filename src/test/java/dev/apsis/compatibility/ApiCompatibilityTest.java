package dev.apsis.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.testing.Contract;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openapitools.openapidiff.core.OpenApiCompare;
import org.openapitools.openapidiff.core.model.ChangedOpenApi;
import org.openapitools.openapidiff.core.output.ConsoleRender;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The API is only ever added to. With -Dfreeze, the present document becomes the newest release's guard. */
class ApiCompatibilityTest {
    private static final Path FROZEN = Path.of("src/test/resources/compatibility/openapi-1.json");
    private static final Path NEWEST = FROZEN.resolveSibling("openapi-2.json");

    /** Ranges that the first release enforced and its document left out or misstated. Stating them breaks no caller. */
    private static final String FIRST_RELEASE_RANGES = """
            {"PropagationRequest": {"stopAltitudeKm": {"minimum": -6300}},
             "ComparisonRequest": {"stopAltitudeKm": {"minimum": -6300}},
             "SpaceWeather": {"f107": {"minimum": 40, "maximum": 450}, "ap": {"minimum": 0, "maximum": 400}},
             "Options": {"stepS": {"minimum": 1e-6, "maximum": 1000000000000}, "steps": {"minimum": 1, "maximum": 1000000000},
                         "stepDeg": {"minimum": 1e-4, "maximum": 90}, "stride": {"minimum": 1, "maximum": 10000},
                         "order": {"minimum": 0, "maximum": 16}, "degree": {"minimum": 6, "maximum": 64}}}""";

    @BeforeAll
    static void prepare() throws IOException {
        // Without it the parser loses the types of an OpenAPI 3.1 document.
        System.setProperty("bind-type", "true");
        if (System.getProperty("freeze") != null) {
            ObjectNode document = (ObjectNode) JsonMapper.shared().readTree(Contract.FILE);
            document.get("paths").findParents("examples").forEach(body -> ((ObjectNode) body).remove("examples"));
            Files.writeString(NEWEST, document + "\n");
        }
    }

    private static JsonNode firstRelease() {
        JsonNode document = JsonMapper.shared().readTree(FROZEN);
        JsonMapper.shared()
                .readTree(FIRST_RELEASE_RANGES)
                .forEachEntry((schema, fields) -> fields.forEachEntry((field, range) -> {
                    ObjectNode property = document.withObject("/components/schemas/" + schema + "/properties/" + field);
                    property.remove("exclusiveMinimum");
                    property.setAll((ObjectNode) range);
                }));
        return document;
    }

    /** openapi-diff lets an optional field or parameter go, so every name that was there is looked for as well. */
    private static List<String> breaks(JsonNode frozen, JsonNode current) {
        List<String> breaks = new ArrayList<>(names(frozen));
        breaks.removeAll(names(current));
        ChangedOpenApi changes = OpenApiCompare.fromContents(frozen.toString(), current.toString());
        if (changes.isIncompatible()) {
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            new ConsoleRender().render(changes, new OutputStreamWriter(text, UTF_8));
            breaks.add(text.toString(UTF_8));
        }
        return breaks;
    }

    private static Set<String> names(JsonNode document) {
        Set<String> names = new TreeSet<>();
        document.at("/components/schemas")
                .forEachEntry((name, schema) -> schema.path("properties")
                        .forEachEntry((field, property) ->
                                names.add(name + "." + field + " " + property.path("type") + property.path("$ref"))));
        for (JsonNode operation : document.get("paths").findParents("operationId")) {
            for (JsonNode given : operation.path("parameters")) {
                JsonNode parameter = given.has("$ref")
                        ? document.at(given.get("$ref").asString().substring(1))
                        : given;
                names.add(operation.get("operationId") + " " + parameter.get("in") + parameter.get("name"));
            }
        }
        return names;
    }

    @Test
    void theDocumentDoesNotBreakTheFrozenOne() throws IOException {
        assertThat(breaks(firstRelease(), JsonMapper.shared().readTree(Contract.FILE)))
                .isEmpty();
    }

    @Test
    void theDocumentDoesNotBreakThatOfTheNewestRelease() {
        assertThat(breaks(
                        JsonMapper.shared().readTree(NEWEST),
                        JsonMapper.shared().readTree(Contract.FILE)))
                .isEmpty();
    }

    @Test
    void theGuardNoticesABreakAndAllowsAnAddition() throws IOException {
        assertThat(after(document -> document.withObject("/paths").remove("/api/v1/methods")))
                .isNotEmpty();
        assertThat(after(document -> document.withObject("/components/schemas/Forces/properties")
                        .remove("drag")))
                .isNotEmpty();
        assertThat(after(document -> document.withObject("/components/schemas/Job/properties/attempts")
                        .put("type", "string")))
                .isNotEmpty();
        assertThat(after(document ->
                        document.withArray("/components/schemas/Units/enum").remove(0)))
                .isNotEmpty();
        assertThat(after(document -> document.withArray("/components/schemas/PropagationRequest/required")
                        .add("method")))
                .isNotEmpty();
        assertThat(after(document -> document.withObject("/components/schemas/Options/properties/degree")
                        .put("maximum", 63)))
                .isNotEmpty();
        assertThat(after(document -> document.withObject("/components/schemas/Job/properties/priority")
                        .put("type", "number")))
                .isEmpty();
    }

    private static List<String> after(Consumer<JsonNode> change) throws IOException {
        JsonNode document = firstRelease();
        change.accept(document);
        return breaks(firstRelease(), document);
    }
}
