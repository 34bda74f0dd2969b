package dev.apsis.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.swagger.v3.core.util.Yaml31;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** Holds answers to the OpenAPI document. It is read more strictly than a client must: no field may be missing from it. */
public final class Contract {
    public static final Path FILE = Path.of("openapi", "apsis.json");

    private static final Path SOURCES = Path.of("src/main/resources/openapi");
    private static final SchemaRegistry REGISTRY =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
    private static final Map<String, Schema> SCHEMAS = new ConcurrentHashMap<>();
    private static final JsonNode DOCUMENT = load();

    private Contract() {}

    private static JsonNode load() {
        JsonNode document = described();
        for (JsonNode schema : document.at("/components/schemas")) {
            if (schema.has("properties") && !schema.has("additionalProperties")) {
                ((ObjectNode) schema).put("additionalProperties", false);
            }
        }
        return document;
    }

    /** The files that the document is made from, so that a test sees a change to them before the document is retaken. */
    private static JsonNode described() {
        ObjectNode whole = JsonMapper.shared().createObjectNode();
        try (Stream<Path> files = Files.list(SOURCES)) {
            for (Path file : files.sorted().toList()) {
                JsonNode part = JsonMapper.shared()
                        .readTree(Yaml31.mapper().readTree(file.toFile()).toString());
                part.path("paths").forEachEntry(whole.withObject("/paths")::set);
                part.path("components")
                        .forEachEntry((section, entries) ->
                                entries.forEachEntry(whole.withObject("/components/" + section)::set));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return whole;
    }

    public static JsonNode document() {
        return DOCUMENT;
    }

    /** What a $ref points to, or the node itself. */
    public static JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? DOCUMENT.at(node.get("$ref").asString().substring(1)) : node;
    }

    /** How a value departs from a named schema. */
    public static List<String> violations(String schema, JsonNode value) {
        return SCHEMAS
                .computeIfAbsent(schema, name -> {
                    ObjectNode root =
                            JsonMapper.shared().createObjectNode().put("$ref", "#/components/schemas/" + name);
                    root.set("$defs", DOCUMENT.at("/components/schemas"));
                    return REGISTRY.getSchema(root.toString().replace("#/components/schemas/", "#/$defs/"));
                })
                .validate(value)
                .stream()
                .map(Object::toString)
                .toList();
    }

    static void check(String method, String path, Api.Answer answer) {
        JsonNode responses = DOCUMENT.get("paths").properties().stream()
                .filter(route -> path.matches(route.getKey().replace("{id}", "[^/]+")))
                .map(route ->
                        route.getValue().path(method.toLowerCase(Locale.ROOT)).path("responses"))
                .findFirst()
                .orElse(MissingNode.getInstance());
        if (responses.isMissingNode()) {
            if (path.startsWith("/api/") && !method.equals("HEAD") && answer.status() >= 400) {
                assertThat(violations("Problem", answer.json())).isEmpty();
            }
            return;
        }
        String status = String.valueOf(answer.status());
        boolean general = Set.of(400, 401, 403).contains(answer.status()) && !responses.has(status);
        JsonNode response = resolve(responses.path(general ? "default" : status));
        String call = method + " " + path + " answered " + status;
        assertThat(response.isMissingNode())
                .withFailMessage(() -> call + ", which is not documented: " + answer.text())
                .isFalse();
        if (!response.has("content")) {
            assertThat(answer.bytes()).as(call).isEmpty();
            return;
        }
        String type = String.valueOf(answer.header("Content-Type")).replaceFirst(";.*", "");
        assertThat(response.get("content").propertyNames()).as(call).contains(type);
        if (type.endsWith("json")) {
            String schema = response.get("content").get(type).at("/schema/$ref").asString();
            assertThat(violations(schema.substring(schema.lastIndexOf('/') + 1), answer.json()))
                    .as(call)
                    .isEmpty();
        }
    }
}
