package dev.apsis.jobs.result;

import dev.apsis.engine.Warning;
import dev.apsis.engine.uncertainty.Covariance;
import dev.apsis.engine.uncertainty.SampleStatistics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Sums up a batch: how its jobs ended, and the mean and the covariance of the final states that reached the end of
 * their span. The sums are exact, so nothing depends on the order in which the jobs finished. Not thread-safe.
 */
public final class BatchStatistics {
    private static final JsonMapper JSON = JsonMapper.shared();

    /** The fields of a final state that must agree before its coordinates can be added to another's. */
    private static final List<String> AXES = List.of("center", "frame", "units");

    private final int total;
    private final SampleStatistics states = new SampleStatistics();
    private final Map<String, Integer> terminations = new TreeMap<>();
    private final Map<String, Integer> impacts = new TreeMap<>();
    private int succeeded;
    private @Nullable JsonNode first;
    private boolean axesDiffer;
    private boolean epochsDiffer;

    /** @param total the count of jobs that were submitted */
    public BatchStatistics(int total) {
        this.total = total;
    }

    /** Takes a succeeded job's result. */
    public void add(JsonNode result) {
        succeeded++;
        String termination = result.path("termination").asString();
        terminations.merge(termination, 1, Integer::sum);
        if (result.hasNonNull("impactBody")) {
            impacts.merge(result.get("impactBody").asString(), 1, Integer::sum);
        }
        JsonNode state = result.path("finalState");
        if (!termination.equals("end") || !state.isObject()) {
            return;
        }
        JsonNode model = first == null ? state : first;
        first = model;
        axesDiffer |= differ(state, model, AXES);
        epochsDiffer |= differ(state, model, List.of("epoch", "timeScale"));
        double[] y = new double[Covariance.SIZE];
        for (int i = 0; i < y.length; i++) {
            y[i] = state.required(i < 3 ? "position" : "velocity")
                    .required(i % 3)
                    .asDouble();
        }
        states.add(y);
    }

    private static boolean differ(JsonNode one, JsonNode other, List<String> fields) {
        return fields.stream().anyMatch(field -> !one.path(field).equals(other.path(field)));
    }

    public String toJson() {
        ObjectNode json = JSON.createObjectNode()
                .put("count", states.count())
                .put("total", total)
                .put("succeeded", succeeded)
                .putPOJO("terminations", terminations)
                .putPOJO("impacts", impacts)
                .put("impactProbability", share("impact"))
                .put("reentryProbability", share("altitude"))
                .putNull("mean")
                .putNull("covariance");
        if (first != null && !axesDiffer) {
            json.set("mean", mean(first));
            if (states.count() > 1) {
                json.putObject("covariance").set("frame", first.get("frame")).putPOJO("matrix", states.covariance());
            }
        }
        return JSON.writeValueAsString(json.putPOJO("warnings", warnings()));
    }

    private @Nullable Double share(String termination) {
        return succeeded == 0 ? null : (double) terminations.getOrDefault(termination, 0) / succeeded;
    }

    private ObjectNode mean(JsonNode model) {
        ObjectNode mean = JSON.createObjectNode();
        if (!epochsDiffer) {
            mean.set("epoch", model.get("epoch")).set("timeScale", model.get("timeScale"));
        }
        AXES.forEach(field -> mean.set(field, model.get(field)));
        ArrayNode position = mean.putArray("position");
        ArrayNode velocity = mean.putArray("velocity");
        double[] y = states.mean();
        for (int i = 0; i < y.length; i++) {
            (i < 3 ? position : velocity).add(y[i]);
        }
        return mean;
    }

    private List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        if (succeeded < total) {
            warnings.add(new Warning(
                    "statistics-partial",
                    "Only " + succeeded + " of the " + total + " jobs have succeeded, and the figures leave out the"
                            + " rest. The batch's counts say whether those are still to run."));
        }
        if (axesDiffer) {
            warnings.add(new Warning(
                    "states-differ",
                    "The final states differ in centre, frame or units, so they have no mean. Give every request the"
                            + " same output.frame and output.units."));
        } else if (epochsDiffer) {
            warnings.add(new Warning(
                    "states-differ",
                    "The final states are at different epochs, and the mean and the covariance mix them. Give every"
                            + " request the same endEpoch."));
        }
        return warnings;
    }
}
