package dev.apsis.jobs.result;

import dev.apsis.engine.lifetime.DecayRow;
import dev.apsis.engine.lifetime.SolarActivity;
import dev.apsis.environment.PhysicalData;
import dev.apsis.formats.output.Presentation;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** How a lifetime's orbit shrinks under each solar cycle. The engine bounds the rows, so they are one document. */
public record DecayHistory(Presentation presentation, Map<SolarActivity, List<DecayRow>> rows) {
    private static final JsonMapper JSON = JsonMapper.shared();

    static DecayHistory fromJson(String text, PhysicalData data) {
        JsonNode json = JSON.readTree(text);
        Map<SolarActivity, List<DecayRow>> rows = new EnumMap<>(SolarActivity.class);
        for (SolarActivity activity : SolarActivity.values()) {
            rows.put(
                    activity,
                    Stream.of(JSON.treeToValue(json.required(key(activity)), double[][].class))
                            .map(row -> new DecayRow(row[0], row[1], row[2]))
                            .toList());
        }
        return new DecayHistory(Presentation.fromJson(json.required("header"), data), rows);
    }

    public List<DecayRow> under(SolarActivity activity) {
        return rows.getOrDefault(activity, List.of());
    }

    /** The form that is stored. Later versions must still read it. */
    String toJson() {
        ObjectNode json = JSON.createObjectNode().set("header", presentation.toJson());
        for (SolarActivity activity : SolarActivity.values()) {
            ArrayNode list = json.putArray(key(activity));
            for (DecayRow row : under(activity)) {
                list.addArray()
                        .add(row.seconds())
                        .add(row.periapsisAltitudeKm())
                        .add(row.apoapsisAltitudeKm());
            }
        }
        return json.toString();
    }

    private static String key(SolarActivity activity) {
        return activity.name().toLowerCase(Locale.ROOT);
    }
}
