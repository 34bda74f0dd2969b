package dev.apsis.api.openapi;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import io.swagger.v3.core.util.Json31;
import io.swagger.v3.core.util.Yaml31;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Paths;
import io.swagger.v3.oas.models.examples.Example;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.http.MediaType;

/**
 * Completes the document that springdoc makes. Bodies and parameters are read by hand, so that all faults can be named
 * at once, and their descriptions come from the files in resources/openapi. Those must describe exactly the routes found.
 */
@Configuration(proxyBeanMethods = false)
class OpenApiConfiguration {
    private static final String MAIN_FILE = "routes.yaml";

    private static final Map<String, String> ROUTES = Map.of(
            "propagation", "/api/v1/propagations",
            "comparison", "/api/v1/comparisons",
            "lifetime", "/api/v1/lifetimes",
            "batch", "/api/v1/batches");

    @Bean
    OpenApiCustomizer descriptions(Examples examples, ResourcePatternResolver resources) {
        return document -> {
            OpenAPI described = described(resources);
            if (!routes(described.getPaths()).equals(routes(document.getPaths()))) {
                throw new IllegalStateException(
                        "resources/openapi must describe exactly " + routes(document.getPaths()));
            }
            examples.all().forEach(example -> add(example, described.getPaths()));
            document.info(described.getInfo())
                    .servers(described.getServers())
                    .security(described.getSecurity())
                    .tags(described.getTags())
                    .paths(described.getPaths())
                    .components(described.getComponents());
        };
    }

    /** The main file, with the paths and components of every other file beside it, in the order of their names. */
    private static OpenAPI described(ResourcePatternResolver resources) {
        try {
            OpenAPI whole = read(resources.getResource("classpath:openapi/" + MAIN_FILE));
            Resource[] files = resources.getResources("classpath:openapi/*.yaml");
            Arrays.sort(files, Comparator.comparing(file -> requireNonNull(file.getFilename())));
            for (Resource file : files) {
                if (!MAIN_FILE.equals(file.getFilename())) {
                    merge(read(file), whole);
                }
            }
            return whole;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static OpenAPI read(Resource file) throws IOException {
        try (InputStream in = file.getInputStream()) {
            return Yaml31.mapper().readValue(in, OpenAPI.class);
        }
    }

    private static void merge(OpenAPI part, OpenAPI whole) {
        Components from = requireNonNullElseGet(part.getComponents(), Components::new);
        Components into = whole.getComponents();
        copy(part.getPaths(), whole.getPaths()::addPathItem);
        copy(from.getSchemas(), into::addSchemas);
        copy(from.getParameters(), into::addParameters);
        copy(from.getHeaders(), into::addHeaders);
        copy(from.getResponses(), into::addResponses);
    }

    private static <T> void copy(@Nullable Map<String, T> entries, BiConsumer<String, T> into) {
        if (entries != null) {
            entries.forEach(into);
        }
    }

    private static Set<String> routes(Paths paths) {
        Set<String> routes = new TreeSet<>();
        paths.forEach((path, item) -> item.readOperationsMap()
                .forEach((method, operation) -> routes.add(method + " " + path + " " + operation.getOperationId())));
        return routes;
    }

    private static void add(Examples.Example example, Paths paths) {
        try {
            Object request = Json31.mapper().readTree(example.request().toString());
            requireNonNull(paths.get(ROUTES.get(example.kind())))
                    .getPost()
                    .getRequestBody()
                    .getContent()
                    .computeIfPresent(
                            MediaType.APPLICATION_JSON_VALUE,
                            (type, body) -> body.addExamples(
                                    example.id(),
                                    new Example().summary(example.name()).value(request)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
