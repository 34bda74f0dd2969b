package dev.apsis.jobs.result;

import dev.apsis.environment.PhysicalData;
import dev.apsis.formats.output.Presentation;
import dev.apsis.jobs.request.Identity;
import dev.apsis.jobs.request.Scenario;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What is stored with a job's rows to give them their meaning. Version 1.0 stored the presentation alone. */
record RunHeader(
        Presentation presentation,
        @Nullable String objectName,
        @Nullable String objectId) {

    static RunHeader of(Scenario scenario) {
        Identity identity = scenario.identity();
        return new RunHeader(scenario.presentation(), identity.objectName(), identity.objectId());
    }

    static RunHeader fromJson(String text, PhysicalData data) {
        JsonNode json = JsonMapper.shared().readTree(text);
        return new RunHeader(
                Presentation.fromJson(json, data),
                json.path("objectName").stringValueOpt().orElse(null),
                json.path("objectId").stringValueOpt().orElse(null));
    }

    String toJson() {
        return presentation
                .toJson()
                .put("objectName", objectName)
                .put("objectId", objectId)
                .toString();
    }
}
