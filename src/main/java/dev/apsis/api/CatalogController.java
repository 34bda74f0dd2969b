package dev.apsis.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.apsis.api.openapi.Examples;
import dev.apsis.engine.accuracy.Methods;
import dev.apsis.engine.method.Option;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.DataFile;
import dev.apsis.jobs.request.RequestReader;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

/** The routes that store nothing and need no database. */
@RestController
@RequestMapping(Answers.ROOT)
class CatalogController {
    private final RequestReader reader;
    private final PhysicalData data;
    private final RequestBodies bodies;
    private final Examples examples;

    record MethodView(String name, String scope, @Nullable String paper, List<OptionView> options) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record OptionView(
            String name,
            String type,
            String description,
            @Nullable List<String> values,
            @Nullable Number min,
            @Nullable Number max) {
        static OptionView of(Option option) {
            if (option instanceof Option.Choice choice) {
                return new OptionView(option.name(), "string", option.description(), choice.values(), null, null);
            }
            if (option instanceof Option.Real real) {
                return new OptionView(option.name(), "number", option.description(), null, real.min(), real.max());
            }
            if (option instanceof Option.Whole whole) {
                return new OptionView(option.name(), "integer", option.description(), null, whole.min(), whole.max());
            }
            return new OptionView(option.name(), "boolean", option.description(), null, null, null);
        }
    }

    CatalogController(RequestReader reader, PhysicalData data, RequestBodies bodies, Examples examples) {
        this.reader = reader;
        this.data = data;
        this.bodies = bodies;
        this.examples = examples;
    }

    /** The answer is made into bytes while the upload still has its share of the heap. */
    @PostMapping("/states/parse")
    ResponseEntity<byte[]> parseStates(RouteParameters.FileParsing parameters, HttpServletRequest request)
            throws IOException {
        return Answers.ok(bodies.upload(
                request,
                false,
                body -> JsonMapper.shared()
                        .writeValueAsBytes(reader.states(body.content(), parameters.skipInvalid()))));
    }

    @GetMapping("/methods")
    ResponseEntity<Map<String, List<MethodView>>> listMethods() {
        MethodView auto = new MethodView(
                Methods.AUTO,
                "Chooses one of the others from the orbit, forces, span, accuracy and output, and says why.",
                null,
                List.of());
        Stream<MethodView> named = Methods.all().stream()
                .map(method -> new MethodView(
                        method.name(),
                        method.scope(),
                        method.paper(),
                        method.options().stream().map(OptionView::of).toList()));
        MethodView sgp4 = new MethodView(
                "sgp4",
                "Follows a TLE or OMM with SGP4 itself. It takes no forces, accuracyM or maneuvers, gives no estimate"
                        + " of its error, and is never chosen by auto.",
                "Hoots and Roehrich, Spacetrack Report No. 3 (1980), as revised by Vallado, Crawford, Hujsak and Kelso,"
                        + " AIAA 2006-6753",
                List.of());
        return Answers.ok(Map.of(
                "methods",
                Stream.concat(Stream.concat(Stream.of(auto), named), Stream.of(sgp4))
                        .toList()));
    }

    @GetMapping("/data")
    ResponseEntity<Map<String, List<DataFile>>> listData() {
        return Answers.ok(Map.of("files", data.inventory()));
    }

    @GetMapping("/examples")
    ResponseEntity<Map<String, List<Examples.Example>>> listExamples() {
        return Answers.ok(Map.of("examples", examples.all()));
    }
}
