package dev.apsis.formats.input;

import dev.apsis.environment.PhysicalData;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;

/** JSON: an OMM or a list of them, with numbers quoted or not; the answer of the Horizons API; and {@link JsonTables}. */
final class JsonReader {
    /** Bounds the heap that one text takes. A Horizons table of this size has 40,000 rows. */
    private static final int LONGEST_TEXT = 12_000_000;

    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(LONGEST_TEXT)
                    .maxNameLength(1000)
                    .build())
            .disable(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
            .build();

    private JsonReader() {}

    /** Returns the format's name. */
    static String read(String text, PhysicalData data, States states) {
        states.expect(text, "\"MEAN_ANOMALY\"");
        try (JsonParser json = open(text)) {
            Optional<String> table = JsonTables.read(text, data, states);
            if (table.isPresent()) {
                return table.get();
            }
            String format = "omm-json";
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token.isScalarValue()) {
                    throw StateFileException.malformed(line(json), "an object of OMM keywords is expected here.");
                }
                if (token == JsonToken.START_OBJECT) {
                    format = object(json, data, states);
                }
            }
            return format;
        } catch (JacksonException e) {
            String cause = e instanceof StreamConstraintsException
                    ? "A text in it is too long, or it is nested too deeply."
                    : String.valueOf(e.getOriginalMessage());
            throw StateFileException.malformed(
                    e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr()),
                    "the JSON is not well formed. " + cause.substring(0, Math.min(cause.length(), 120)));
        }
    }

    static JsonParser open(String text) {
        return JSON.createParser(ObjectReadContext.empty(), text);
    }

    static int line(JsonParser json) {
        return json.currentTokenLocation().getLineNr();
    }

    /** Reads one object, and returns its format's name. */
    private static String object(JsonParser json, PhysicalData data, States states) {
        OrbitMessage message = new OrbitMessage(line(json), data, states);
        String horizons = null;
        for (String name = json.nextName(); name != null; name = json.nextName()) {
            JsonToken token = json.nextToken();
            if (name.equals("initialState") || name.equals("requests")) {
                throw StateFileException.invalid(
                        line(json), "this is a request, not a file of states. Post it to /propagations or /batches.");
            }
            if (token.isStructStart()) {
                json.skipChildren();
            } else if (name.equals("result") && HorizonsReader.recognises(json.getString())) {
                horizons = HorizonsReader.read(json.getString(), data, states);
            } else if (token != JsonToken.VALUE_NULL) {
                message.put(new Field(name, json.getString().strip(), line(json)));
            }
        }
        if (horizons != null) {
            return horizons;
        }
        message.finish("omm");
        return "omm-json";
    }
}
