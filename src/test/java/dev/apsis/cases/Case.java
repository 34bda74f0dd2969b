package dev.apsis.cases;

import dev.apsis.engine.method.Problem;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.time.Epoch;
import dev.apsis.jobs.request.PropagationRequest;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One validation case. Its request is resolved only when asked for. */
public record Case(String name, JsonNode json) {
    /** False if the case needs the full gravity model or observed space weather, and APSIS_DATA_DIR is not set. */
    public boolean available() {
        return !json.has("needs") || Cases.hasExtraData();
    }

    /** The methods that must pass it, "auto" among them. */
    public List<String> methods() {
        return json.get("methods").valueStream().map(JsonNode::stringValue).toList();
    }

    /** A copy of the request, which the caller may change. */
    public ObjectNode request() {
        return (ObjectNode) json.get("request").deepCopy();
    }

    /** The request for one method, with output at the two ends only. */
    public PropagationRequest resolve(String method) {
        ObjectNode request = request().put("method", method);
        request.withObjectProperty("output").putArray("epochs");
        return Cases.reader().propagation(request);
    }

    public Problem problem() {
        return resolve("auto").scenario().problem();
    }

    public Epoch epoch() {
        return resolve("auto").scenario().presentation().epoch();
    }

    /** What the request asks for. */
    public double accuracyM() {
        return json.at("/request/accuracyM").doubleValue();
    }

    /** What the final position may miss by. */
    public double toleranceM() {
        return json.at("/expected/toleranceM").doubleValue();
    }

    /** In km, on the engine's axes. */
    public Vec3 expectedPosition() {
        JsonNode km = json.at("/expected/positionKm");
        return new Vec3(
                km.get(0).doubleValue(), km.get(1).doubleValue(), km.get(2).doubleValue());
    }

    /** How far a final state is from the expected position. */
    public double errorM(State last) {
        return 1000 * last.position().minus(expectedPosition()).norm();
    }

    @Override
    public String toString() {
        return name;
    }
}
