package dev.apsis.formats.input;

import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.TimeScale;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** One object as the API of JPL's small-body database gives it, with elements and parameters as named values. */
final class SmallBodyRecord {
    private static final Set<String> USED = Set.of("fullname", "epoch", "e", "q", "i", "om", "w", "tp");
    private static final Set<String> LISTS = Set.of("elements", "model_pars");

    private final CcsdsMessage values = new CcsdsMessage(1);
    private final NonGravitational parameters = new NonGravitational();

    /** Reads the member {@code object} or {@code orbit}. The covariance, which has its own elements, is passed over. */
    void read(JsonParser json) {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            json.skipChildren();
            return;
        }
        for (String name = json.nextName(); name != null; name = json.nextName()) {
            if (json.nextToken() == JsonToken.START_ARRAY && LISTS.contains(name)) {
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    namedValue(json);
                }
            } else {
                put(name, JsonTables.scalar(json), json);
            }
        }
    }

    NamedState state(PhysicalData data, States states) {
        Map<String, Object> elements = new LinkedHashMap<>();
        elements.put(Column.Q.element(), values.require("q").number());
        elements.put(Column.E.element(), values.require("e").number());
        elements.put(Column.I.element(), values.require("i").number());
        elements.put(Column.RAAN.element(), values.require("om").number());
        elements.put(Column.ARGP.element(), values.require("w").number());
        elements.put(Column.PERIAPSIS_TIME.element(), Dates.epoch(values.require("tp"), TimeScale.TDB, data));
        Field epoch = values.require("epoch");
        Map<String, Object> state = new Conventions(TimeScale.TDB, Origin.SUN, Frame.ECLIPJ2000, Unit.AU)
                .elements(Dates.epoch(epoch, TimeScale.TDB, data), elements, epoch.line());
        return new NamedState(values.first("fullname"), state, null, parameters.forces(Origin.SUN, states), null);
    }

    private void namedValue(JsonParser json) {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw StateFileException.malformed(JsonReader.line(json), "a name with its value is expected here.");
        }
        String name = "";
        String value = "";
        for (String member = json.nextName(); member != null; member = json.nextName()) {
            json.nextToken();
            String text = JsonTables.scalar(json);
            name = member.equals("name") ? text : name;
            value = member.equals("value") ? text : value;
        }
        put(name, value, json);
    }

    private void put(String name, String value, JsonParser json) {
        Field field = new Field(name, value, "jd", JsonReader.line(json));
        if (USED.contains(name)) {
            values.put(field);
        } else if (name.matches(NonGravitational.NAMES) && !value.isEmpty()) {
            parameters.put(field);
        }
    }
}
