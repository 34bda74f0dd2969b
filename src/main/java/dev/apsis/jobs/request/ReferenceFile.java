package dev.apsis.jobs.request;

import dev.apsis.engine.Warning;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.formats.input.Ephemeris;
import dev.apsis.formats.input.StateFileException;
import dev.apsis.formats.input.StateFileReader;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * A comparison whose reference was given as an ephemeris file, rewritten to hold the file's states. The file's first
 * row stands in for a missing initial state, and its last row for a missing end.
 *
 * @param warnings what the file's reader assumed
 */
record ReferenceFile(ObjectNode request, List<Warning> warnings) {
    /** A longer file is thinned evenly, since every run is compared at every row and the request stores them. */
    private static final int MAX_ROWS = 10_000;

    private static final JsonMapper JSON = JsonMapper.shared();

    /**
     * @param body the request, whose own words on the reference win over the file's
     * @param pointer the request's
     * @throws StateFileException if the file has a fault
     */
    static ReferenceFile read(PhysicalData data, JsonNode body, String pointer, byte[] file) {
        Faults faults = new Faults();
        Fields request = new Fields(body, pointer, faults);
        Fields given = request.object("reference");
        given.forbid("Give only one of a file, a job and states.", "job", "states");
        String object = given.has("object") ? given.text("object", ScenarioReader.MAX_NAME_LENGTH) : null;
        faults.throwIfAny();

        Ephemeris ephemeris = new StateFileReader(data).ephemeris(file, object, MAX_ROWS);
        ObjectNode reference = JSON.valueToTree(ephemeris.asReference());
        reference.put(
                "description",
                Wording.storable(reference.path("description").asString(), ReferenceReader.MAX_DESCRIPTION_LENGTH));
        request.raw("reference").forEachEntry((name, value) -> {
            if (!value.isNull() && !name.equals("file") && !name.equals("object")) {
                reference.set(name, value);
            }
        });
        ObjectNode whole = JSON.createObjectNode().setAll((ObjectNode) body).set("reference", reference);
        if (!request.has("initialState")) {
            ObjectNode state = JSON.valueToTree(ephemeris.initialState());
            List.of("center", "frame", "timeScale", "units").forEach(name -> state.set(name, reference.get(name)));
            whole.set("initialState", state);
        }
        if (!request.has("duration")
                && !request.has("endEpoch")
                && body.at("/output/epochs").isEmpty()) {
            whole.put(
                    "endEpoch",
                    lastEpoch(
                            data, reference, whole.at("/initialState/timeScale").asString("UTC")));
        }
        return new ReferenceFile(whole, ephemeris.warnings());
    }

    /** The epoch of the last row, in the request's time scale. */
    private static String lastEpoch(PhysicalData data, JsonNode reference, String scale) {
        JsonNode rows = reference.get("states");
        String text = rows.get(rows.size() - 1).get("epoch").asString();
        try {
            return data.time()
                    .format(
                            data.time()
                                    .parse(
                                            text,
                                            named(reference.get("timeScale").asString(""))),
                            named(scale));
        } catch (IllegalArgumentException badScale) {
            // The request is refused when that field is read.
            return text;
        }
    }

    private static TimeScale named(String scale) {
        return TimeScale.valueOf(scale.toUpperCase(Locale.ROOT));
    }
}
