package dev.apsis.jobs.result;

import static dev.apsis.engine.uncertainty.Covariance.SIZE;
import static java.util.Objects.requireNonNull;

import dev.apsis.engine.force.Body;
import dev.apsis.engine.method.Ending;
import dev.apsis.engine.mission.MissionSummary;
import dev.apsis.engine.mission.PerformedManeuver;
import dev.apsis.engine.uncertainty.Covariance;
import dev.apsis.environment.frames.FrameTransform;
import dev.apsis.formats.output.Presentation;
import dev.apsis.jobs.request.Scenario;
import java.util.Locale;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Writes how a run ended and what happened on the way, for a propagation's result and for each run of a comparison. */
final class RunSummary {
    private final Scenario scenario;
    private final Presentation view;

    RunSummary(Scenario scenario) {
        this.scenario = scenario;
        view = scenario.presentation();
    }

    void write(ObjectNode json, Ending ending, long samples, MissionSummary summary) {
        json.put("termination", ending.termination().name().toLowerCase(Locale.ROOT));
        Body impactBody = ending.impactBody();
        if (impactBody != null) {
            json.put("impactBody", impactBody.label());
        }
        json.put("seconds", ending.seconds()).put("samples", samples).set("finalState", finalState(ending, summary));
        if (!scenario.mission().watches().isEmpty()) {
            json.putPOJO("events", summary.events());
        }
        if (summary.finalMassKg() != null) {
            json.put("finalMassKg", summary.finalMassKg());
        }
        if (summary.finalMassKg() != null
                || !scenario.mission().propulsion().maneuvers().isEmpty()) {
            json.put("totalDeltaVMS", summary.totalDeltaVMS());
            writeManeuvers(json.putArray("maneuvers"), summary);
        }
        if (scenario.transitionMatrix()) {
            json.putPOJO(
                    "transitionMatrix", inOutputFrame(requireNonNull(summary.transitionMatrix()), ending.seconds()));
        }
    }

    private ObjectNode finalState(Ending ending, MissionSummary summary) {
        ObjectNode state = view.state(ending.seconds(), ending.state());
        Covariance initial = scenario.covariance();
        if (initial != null) {
            Covariance last = initial.mapped(requireNonNull(summary.transitionMatrix()));
            state.putObject("covariance")
                    .put("frame", view.frame().name())
                    .putPOJO("matrix", view.shown(ending.seconds(), last).matrix());
        }
        return state;
    }

    private void writeManeuvers(ArrayNode list, MissionSummary summary) {
        for (PerformedManeuver maneuver : summary.maneuvers()) {
            list.addObject()
                    .put("index", maneuver.index())
                    .put("epoch", view.epochAt(maneuver.seconds()))
                    .put("seconds", maneuver.seconds())
                    .put("duration", maneuver.durationS())
                    .put("deltaVMS", maneuver.deltaVMS())
                    .put("massKg", maneuver.massAfterKg());
        }
    }

    /** T(t) Phi T(0)^-1, where T takes a state from the engine's axes into the output's frame. */
    private double[][] inOutputFrame(double[] phi, double seconds) {
        FrameTransform frame = view.data().transform(view.frame(), view.timeline());
        double[][] matrix = new double[SIZE][SIZE];
        for (int column = 0; column < SIZE; column++) {
            double[] initial = new double[SIZE];
            initial[column] = 1;
            frame.toInertial(0, initial, 0);
            double[] last = new double[SIZE];
            for (int i = 0; i < SIZE; i++) {
                for (int k = 0; k < SIZE; k++) {
                    last[i] += phi[SIZE * i + k] * initial[k];
                }
            }
            frame.fromInertial(seconds, last, 0);
            for (int i = 0; i < SIZE; i++) {
                matrix[i][column] = last[i];
            }
        }
        return matrix;
    }
}
