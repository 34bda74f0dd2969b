package dev.apsis.formats.output;

import dev.apsis.engine.method.DoubleSeries;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A first-order theory as JSON. */
public final class SeriesWriter {
    private SeriesWriter() {}

    /** The series stays in km on the engine's axes, whatever the job's output is in, and says so beside its epoch. */
    public static String json(DoubleSeries series, Presentation view) {
        ObjectNode json = JsonMapper.shared().createObjectNode();
        json.put("epoch", view.epochAt(0));
        view.asInEngine().describe(json);
        return json.setAll(JsonMapper.shared().<ObjectNode>valueToTree(series)).toString();
    }
}
