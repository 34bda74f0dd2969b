package dev.apsis.formats.input;

import dev.apsis.environment.PhysicalData;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * JSON documents that are tables of states: Apsis's own ephemerides and final states, and the answers of JPL's
 * small-body database. A document is read twice, since what describes its rows may come after them.
 */
final class JsonTables {
    private static final Set<String> LISTS = Set.of("states", "jobs", "data");
    private static final Set<String> SHARED = Set.of("name", "center", "frame", "timeScale", "units");
    private static final int MAX_CELLS = 200;
    private static final int LONGEST_CELL = 1000;

    /** The members of a row that are read, whether they stand in it or in an object within it. */
    private static final Set<String> NESTED = Set.of("elements", "finalState");

    private final PhysicalData data;
    private final States states;
    private final Sheet sheet;
    private final List<String> fields = new ArrayList<>();
    private String list = "";

    private JsonTables(PhysicalData data, States states) {
        this.data = data;
        this.states = states;
        this.sheet = new Sheet(',', data, states);
    }

    /** Returns the format's name, or nothing if the text is no such document. */
    static Optional<String> read(String text, PhysicalData data, States states) {
        try (JsonParser ahead = JsonReader.open(text);
                JsonParser json = JsonReader.open(text)) {
            String format = null;
            while (ahead.nextToken() == JsonToken.START_OBJECT) {
                JsonTables document = new JsonTables(data, states);
                if (!document.describe(ahead)) {
                    break;
                }
                format = document.rows(json);
            }
            if (format != null && ahead.currentToken() != null) {
                throw StateFileException.malformed(JsonReader.line(ahead), "something else follows the table.");
            }
            return Optional.ofNullable(format);
        }
    }

    /** Takes in all but the rows, and tells whether there are any. */
    private boolean describe(JsonParser json) {
        for (String name = json.nextName(); name != null; name = json.nextName()) {
            JsonToken token = json.nextToken();
            if (name.equals("fields") && token == JsonToken.START_ARRAY) {
                fields.addAll(scalars(json));
            } else if (token.isStructStart()) {
                boolean rows = token == JsonToken.START_ARRAY ? LISTS.contains(name) : name.equals("orbit");
                list = rows ? name : list;
                json.skipChildren();
            } else if (SHARED.contains(name)) {
                sheet.remark("#" + name + ":" + scalar(json), JsonReader.line(json));
            }
        }
        return !list.isEmpty() && (!list.equals("data") || !fields.isEmpty());
    }

    private String rows(JsonParser json) {
        json.nextToken();
        SmallBodyRecord single = new SmallBodyRecord();
        for (String name = json.nextName(); name != null; name = json.nextName()) {
            JsonToken token = json.nextToken();
            if (list.equals("orbit") && (name.equals("orbit") || name.equals("object"))) {
                single.read(json);
            } else if (name.equals(list) && token == JsonToken.START_ARRAY) {
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    row(json);
                }
            } else {
                json.skipChildren();
            }
        }
        if (list.equals("orbit")) {
            states.add(single.state(data, states));
        }
        return sheet.finish(list.equals("states") || list.equals("jobs") ? "json" : "sbdb-json");
    }

    private void row(JsonParser json) {
        int line = JsonReader.line(json);
        List<String> labels = fields;
        List<String> cells;
        if (json.currentToken() == JsonToken.START_OBJECT) {
            Map<String, String> members = new LinkedHashMap<>();
            flatten(json, members);
            if (list.equals("jobs") && !members.containsKey("epoch")) {
                states.ignored("The jobs that have no final state are left out.");
                return;
            }
            labels = List.copyOf(members.keySet());
            cells = List.copyOf(members.values());
        } else if (json.currentToken() == JsonToken.START_ARRAY) {
            cells = scalars(json);
        } else {
            throw StateFileException.malformed(line, "a row is expected here.");
        }
        if (sheet.labels().isEmpty() || !labels.equals(sheet.labels())) {
            sheet.header(labels, line);
        }
        sheet.row(cells, line);
    }

    private static void flatten(JsonParser json, Map<String, String> members) {
        for (String name = json.nextName(); name != null; name = json.nextName()) {
            JsonToken token = json.nextToken();
            if (token == JsonToken.START_OBJECT && NESTED.contains(name)) {
                flatten(json, members);
            } else if (token == JsonToken.START_ARRAY && (name.equals("position") || name.equals("velocity"))) {
                List<String> vector = scalars(json);
                if (vector.size() != 3) {
                    throw StateFileException.malformed(JsonReader.line(json), "a " + name + " has three numbers.");
                }
                for (int i = 0; i < 3; i++) {
                    members.put(name + "XYZ".charAt(i), vector.get(i));
                }
            } else if (members.size() < MAX_CELLS) {
                members.put(name, scalar(json));
            } else {
                json.skipChildren();
            }
        }
    }

    private static List<String> scalars(JsonParser json) {
        List<String> cells = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            if (cells.size() == MAX_CELLS) {
                throw StateFileException.malformed(JsonReader.line(json), "this list is too long for a row.");
            }
            cells.add(scalar(json));
        }
        return cells;
    }

    /** The present value as text. A null, a list or an object is passed over, and is empty. */
    static String scalar(JsonParser json) {
        if (json.currentToken().isStructStart() || json.currentToken() == JsonToken.VALUE_NULL) {
            json.skipChildren();
            return "";
        }
        String text = json.getString();
        return text.substring(0, Math.min(text.length(), LONGEST_CELL)).strip();
    }
}
