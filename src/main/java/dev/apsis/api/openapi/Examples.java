package dev.apsis.api.openapi;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The requests in examples/, which Swagger UI and the console offer. A file's name gives its kind. */
@Component
public class Examples {
    private static final String FIRST = "explorer-19";

    private final List<Example> all = new ArrayList<>();

    /** {@code kind} is "propagation", "comparison", "lifetime" or "batch". */
    public record Example(String id, String kind, String name, JsonNode request) {}

    Examples(ResourcePatternResolver resources) throws IOException {
        for (Resource file : resources.getResources("classpath*:examples/*.json")) {
            String id = StringUtils.stripFilenameExtension(requireNonNull(file.getFilename()));
            JsonNode request = JsonMapper.shared().readTree(file.getContentAsByteArray());
            all.add(new Example(id, kind(id), request.path("name").asString(id), request));
        }
        all.sort(Comparator.comparing((Example example) -> !example.id().equals(FIRST))
                .thenComparing(Example::id));
    }

    private static String kind(String id) {
        if (id.startsWith("compare")) {
            return "comparison";
        }
        return Stream.of("batch", "lifetime").filter(id::startsWith).findFirst().orElse("propagation");
    }

    public List<Example> all() {
        return List.copyOf(all);
    }
}
