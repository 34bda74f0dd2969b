package dev.apsis.jobs.request;

import static dev.apsis.jobs.request.Requests.LOW;
import static dev.apsis.jobs.request.Requests.READER;
import static dev.apsis.jobs.request.Requests.VECTORS;
import static dev.apsis.jobs.request.Requests.bytes;
import static dev.apsis.jobs.request.Requests.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.accuracy.Methods;
import dev.apsis.engine.method.Option;
import dev.apsis.environment.frames.Frame;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The OpenAPI document and the reader describe one request: the same fields, the same ranges and the same names. */
class DescribedRangesTest {
    private static final JsonNode SCHEMAS = schemas();
    private static final String STATE = "'epoch': '2024-03-01', " + VECTORS;
    private static final String SHAPE = "'eccentricity': 0.1, 'inclinationDeg': 50, 'raanDeg': 1, 'argPeriapsisDeg': 2";
    private static final String DRAG =
            "'drag': {'cd': 2, 'areaToMassM2Kg': 0.01, 'spaceWeather': {'f107': 150, 'ap': 15}}";
    private static final String SHARED = LOW + ", 'duration': 60, 'stopAltitudeKm': 0, 'massKg': 1e9, 'dryMassKg': 0";

    /** Sound requests by their schema, which between them hold every number and every choice that the document has. */
    private static final Map<String, List<String>> SAMPLES = Map.of(
            "PropagationRequest",
            List.of(
                    SHARED + ", 'accuracyM': 1, 'method': 'cowell', 'options': {'integrator': 'rk4', 'stepS': 1},"
                            + " 'forces': {'gravity': {'model': 'egm96', 'degree': 4, 'order': 0}, 'thirdBodies': ['sun'], "
                            + DRAG + ", 'srp': {'cr': 1, 'areaToMassM2Kg': 0.01, 'shadow': 'none'}}",
                    SHARED + ", 'method': 'cylindrical', 'options': {'steps': 9, 'axis': 'z'}, 'forces': {'gravity':"
                            + " {'model': 'zonal', 'muKm3S2': 4e5, 'radiusKm': 6378, 'j': [0.001]}, 'drag': {'model':"
                            + " 'exponential', 'areaToMassM2Kg': 1, 'densityKgM3': 0, 'altitudeKm': 9, 'scaleHeightKm': 9}}",
                    SHARED
                            + ", 'method': 'ks', 'options': {'stepDeg': 1}, 'events': [{'type': 'altitude', 'altitudeKm': 9,"
                            + " 'stop': 'altitude-up', 'count': 1}, {'type': 'approach', 'body': 'moon', 'withinKm': 9},"
                            + " {'type': 'pass', 'minElevationDeg': 5,"
                            + " 'station': {'latitudeDeg': 1, 'longitudeDeg': 2, 'heightM': 3}}]",
                    SHARED + ", 'method': 'multirevolution', 'options': {'stride': 5, 'order': 4}",
                    SHARED
                            + ", 'method': 'chebyshev', 'options': {'degree': 9, 'solution': 'converged', 'start': 'conic'}",
                    SHARED + ", 'maneuvers': [{'seconds': 1, 'frame': 'RTN', 'deltaVMS': [1, 0, 0]},"
                            + " {'at': 'apoapsis', 'count': 1, 'frame': 'RTN', 'thrustN': [1, 0, 0], 'duration': 1, 'ispS': 9}]",
                    "'duration': 60, 'initialState': {" + STATE
                            + ", 'timeScale': 'TT', 'center': 'earth', 'units': 'km',"
                            + " 'covariance': {'sigmas': [1, 1, 1, 1, 1, 1]}}, 'output': {'frame': 'GCRF'}",
                    "'duration': 60, 'initialState': {'epoch': '2024-03-01', 'elements': {'semiMajorAxis': 9000, "
                            + SHAPE + ", 'trueAnomalyDeg': 3}}",
                    "'duration': 60, 'initialState': {'epoch': '2024-03-01', 'center': 'sun', 'elements':"
                            + " {'periapsisDistance': 3e8, " + SHAPE
                            + ", 'meanAnomalyDeg': 3}}, 'forces': {'outgassing':"
                            + " {'a1': 0, 'a2': 0, 'a3': 0, 'law': {'alpha': 1, 'r0Au': 1, 'm': 2, 'n': 1, 'k': 0}}}",
                    "'duration': 60, 'initialState': {'meanElements': {'epoch': '2024-03-01', 'catalogNumber': 5,"
                            + " 'meanMotionRevDay': 10, " + SHAPE + ", 'meanAnomalyDeg': 3, 'bStar': 0}}"),
            "ComparisonRequest",
            List.of(
                    SHARED + ", 'accuracyM': 1, 'reference': {'uncertaintyM': 1, 'states': [{'seconds': 0, " + VECTORS
                            + "}]}",
                    SHARED + ", 'accuraciesM': [1], 'methods': [{'method': 'ks'}]"),
            "LifetimeRequest",
            List.of(LOW + ", 'horizon': 60, 'stopAltitudeKm': 100, 'forces': {" + DRAG + "}"),
            "BatchRequest",
            List.of("'kind': 'propagation', 'samples': 1, 'seed': 1, 'request': {'duration': 60, 'forces': {},"
                    + " 'initialState': {" + STATE + ", 'covariance': {'matrix': " + Collections.nCopies(21, 0)
                    + "}}}"));

    /** The reader's refusals of a number that is out of its range, whatever the other fields say. */
    private static final String OUT_OF_RANGE =
            "Must be (greater than 0(, (not|and|in a)|\\.)|from |a whole number|-?\\d).*";

    /** One value of a sample, with the schema that describes it. */
    private record Place(String root, JsonNode sample, String pointer, JsonNode schema) {
        List<String> faultsWith(String path, JsonNode value) {
            JsonNode changed = sample.deepCopy();
            int cut = path.lastIndexOf('/');
            JsonNode parent = changed.at(path.substring(0, cut));
            if (parent instanceof ArrayNode list) {
                list.set(Integer.parseInt(path.substring(cut + 1)), value);
            } else {
                ((ObjectNode) parent).set(path.substring(cut + 1), value);
            }
            return faults(root, changed).stream()
                    .filter(fault -> fault.pointer().equals(path))
                    .map(FieldError::detail)
                    .toList();
        }

        boolean refuses(double value) {
            return faultsWith(pointer, JsonNodeFactory.instance.numberNode(value)).stream()
                    .anyMatch(detail -> detail.matches(OUT_OF_RANGE));
        }
    }

    private static JsonNode schemas() {
        try (InputStream file = DescribedRangesTest.class.getResourceAsStream("/openapi/requests.yaml")) {
            JsonNode document = JsonMapper.shared().valueToTree(new Yaml().load(file));
            return document.at("/components/schemas");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<FieldError> faults(String root, JsonNode request) {
        try {
            switch (root) {
                case "PropagationRequest" -> READER.propagation(request);
                case "ComparisonRequest" -> READER.comparison(request);
                case "LifetimeRequest" -> READER.lifetime(request);
                default -> READER.batch(bytes(request.toString()), false);
            }
            return List.of();
        } catch (RequestException refusal) {
            return refusal.errors();
        }
    }

    private static List<Place> places() {
        List<Place> places = new ArrayList<>();
        SAMPLES.forEach((root, samples) -> samples.forEach(fields -> {
            JsonNode sample = tree("{" + fields + "}");
            assertThat(faults(root, sample)).as(fields).isEmpty();
            visit(new Place(root, sample, "", SCHEMAS.get(root)), places);
        }));
        return places;
    }

    private static void visit(Place place, List<Place> places) {
        JsonNode value = place.sample().at(place.pointer());
        JsonNode schema = place.schema();
        if (schema.has("$ref")) {
            schema = SCHEMAS.get(schema.get("$ref").asString().replace("#/components/schemas/", ""));
        }
        if (schema.has("anyOf")) {
            JsonNode options = schema.get("anyOf");
            JsonNode fitting = options.valueStream()
                    .filter(option -> value.isNumber() && isNumeric(option))
                    .findFirst()
                    .orElse(options.get(options.size() - 1));
            visit(new Place(place.root(), place.sample(), place.pointer(), fitting), places);
            return;
        }
        places.add(new Place(place.root(), place.sample(), place.pointer(), schema));
        for (int i = 0; value.isArray() && i < value.size(); i++) {
            visit(new Place(place.root(), place.sample(), place.pointer() + "/" + i, schema.get("items")), places);
        }
        for (String name : value.propertyNames()) {
            JsonNode property = schema.path("properties").path(name);
            assertThat(property.isObject())
                    .as("%s/%s is described", place.pointer(), name)
                    .isTrue();
            visit(new Place(place.root(), place.sample(), place.pointer() + "/" + name, property), places);
        }
    }

    private static boolean isNumeric(JsonNode schema) {
        return List.of("number", "integer").contains(schema.path("type").stringValue(""));
    }

    @Test
    void theSamplesHoldEveryNumberAndChoiceOfTheDocument() {
        Set<JsonNode> visited = Collections.newSetFromMap(new IdentityHashMap<>());
        places().forEach(place -> visited.add(place.schema()));

        // A number that has only a type and a format is an item of a matrix or a duration, and has no range.
        assertThat(descendants(SCHEMAS).filter(schema -> isNumeric(schema) || schema.has("enum")))
                .filteredOn(schema -> !visited.contains(schema))
                .filteredOn(schema -> schema.size() > 2)
                .isEmpty();
    }

    private static Stream<JsonNode> descendants(JsonNode node) {
        return Stream.concat(Stream.of(node), node.valueStream().flatMap(DescribedRangesTest::descendants));
    }

    @Test
    void everyNumberIsTakenUpToItsDocumentedBoundsAndNoFurther() {
        for (Place place : places()) {
            if (isNumeric(place.schema())) {
                checkBound(place, "minimum", "exclusiveMinimum", -1);
                checkBound(place, "maximum", "exclusiveMaximum", 1);
            }
        }
    }

    /** A bound that was published too wide keeps its keyword, and has the true one beside it as an extension. */
    private static void checkBound(Place place, String closed, String open, int outward) {
        JsonNode schema = place.schema();
        boolean whole = schema.get("type").asString().equals("integer");
        String which = place.pointer() + " " + closed;
        JsonNode stated = schema.has("x-" + closed) ? schema.get("x-" + closed) : schema.path(closed);
        if (stated.isNumber()) {
            double bound = stated.doubleValue();
            double beyond = whole ? bound + outward : Math.nextAfter(bound, outward * Double.MAX_VALUE);
            assertThat(place.refuses(bound)).as(which).isFalse();
            assertThat(place.refuses(beyond)).as(which).isTrue();
        } else if (schema.has(open)) {
            double bound = schema.get(open).doubleValue();
            assertThat(place.refuses(bound)).as(which).isTrue();
            assertThat(place.refuses(bound - outward * 1e-12)).as(which).isFalse();
        } else {
            assertThat(place.refuses(outward * 1e15)).as(which).isFalse();
        }
    }

    /** A refusal of an unknown name lists the known ones, which some fields narrow by the centre or the type. */
    @Test
    void everyNameThatTheReaderOffersIsDocumented() {
        for (Place place : places()) {
            if (place.schema().has("enum") && !place.pointer().equals("/output/frame")) {
                String refusal = place.faultsWith(place.pointer(), JsonNodeFactory.instance.stringNode("?"))
                        .get(0);
                String[] offered = refusal.replaceAll("^Must be |, not .*", "").split(", | or ");
                List<String> documented = place.schema()
                        .get("enum")
                        .valueStream()
                        .map(JsonNode::asString)
                        .toList();

                assertThat(documented).as(place.pointer()).contains(offered);
                if (!place.pointer().matches(".*/(stop|frame)")) {
                    assertThat(offered).as(place.pointer()).containsAll(documented);
                }
            }
        }
        assertThat(SCHEMAS.at("/Frame/enum").valueStream().map(JsonNode::asString))
                .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                Stream.of("J2000"), Stream.of(Frame.values()).map(Frame::name))
                        .toList());
    }

    /** Each method takes only its own options, so for those it is enough that one does. */
    @Test
    void everyDocumentedFieldIsKnownToTheReader() {
        for (Place place : places()) {
            for (String name : place.schema().path("properties").propertyNames()) {
                if (!place.pointer().endsWith("/options")) {
                    assertThat(place.faultsWith(place.pointer() + "/" + name, JsonNodeFactory.instance.nullNode()))
                            .noneMatch(detail -> detail.startsWith("Unknown field"));
                }
            }
        }
        assertThat(SCHEMAS.at("/Options/properties").propertyNames())
                .hasSameElementsAs(Methods.all().stream()
                        .flatMap(method -> method.options().stream().map(Option::name))
                        .toList());
    }
}
